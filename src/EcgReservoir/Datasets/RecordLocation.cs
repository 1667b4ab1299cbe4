using EcgReservoir.IO;

namespace EcgReservoir.Datasets;

/// <summary>A recording's path, and the name under which models and tables list it, such as "mitdb/100".</summary>
/// <param name="Name">The database or folder, a slash, and the recording's name.</param>
/// <param name="Path">The recording's file.</param>
public sealed record RecordLocation(string Name, string Path)
{
    /// <summary>Names recordings. A known database's are named alike in any folder, so that training records are recognised.</summary>
    public static IReadOnlyList<RecordLocation> Of(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        Dictionary<string, string> databases = [];
        RecordLocation Locate(string path)
        {
            string folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path)) ?? "";
            if (!databases.TryGetValue(folder, out string? database))
            {
                database = KnownDatabase.NameOf(folder);
                databases[folder] = database;
            }

            return new RecordLocation($"{database}/{RecordingFinder.NameOf(path)}".TrimStart('/'), path);
        }

        return [.. paths.Select(Locate)];
    }

    /// <summary>Reads the lead and its reference beats as <see cref="EcgFile.ReadLabelled"/> does, under this name.</summary>
    public LabelledRecord Read(string annotator = "atr", EcgReadOptions? options = null, BeatMapping mapping = BeatMapping.Ec57) =>
        EcgFile.ReadLabelled(Path, annotator, options, mapping) with { Name = Name };
}
