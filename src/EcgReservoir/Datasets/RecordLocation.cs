using EcgReservoir.IO;

namespace EcgReservoir.Datasets;

/// <summary>A recording's path, and the name under which models and tables list it, such as "mitdb/100".</summary>
internal sealed record RecordLocation(string Name, string Path)
{
    /// <summary>A known database's records are named alike in any folder, so that training records are recognised.</summary>
    public static List<RecordLocation> Of(IEnumerable<string> paths)
    {
        Dictionary<string, string> databases = [];
        RecordLocation Locate(string path)
        {
            string folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path)) ?? "";
            if (!databases.TryGetValue(folder, out string? database))
            {
                database = PhysioNetDatabase.NameOf(folder);
                databases[folder] = database;
            }

            return new RecordLocation($"{database}/{RecordingFinder.NameOf(path)}".TrimStart('/'), path);
        }

        return [.. paths.Select(Locate)];
    }

    public LabelledRecord Read(string annotator, EcgReadOptions? options = null, BeatMapping mapping = BeatMapping.Ec57) =>
        EcgFile.ReadLabelled(Path, annotator, options, mapping) with { Name = Name };
}
