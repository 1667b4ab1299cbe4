using EcgReservoir.Datasets;

namespace EcgReservoir.Research.Files;

/// <summary>The files of a database by name, whether they lie in one folder or in PhysioNet's subfolders.</summary>
internal sealed class RecordIndex
{
    private const string HeaderExtension = ".hea";

    private readonly Dictionary<string, string> _paths = [];
    private readonly string _database;
    private readonly string _folder;

    private RecordIndex(KnownDatabase database, string folder)
    {
        _database = database.Name;
        _folder = folder;
        foreach (string path in database.RecordFolders(folder).SelectMany(Directory.EnumerateFiles))
        {
            _paths.TryAdd(Path.GetFileName(path), path);
        }

        Records =
        [
            .. _paths.Keys.Where(name => name.EndsWith(HeaderExtension, StringComparison.Ordinal))
                .Select(name => name[..^HeaderExtension.Length])
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <summary>The names of the records that are there, such as "A00001", in ordinal order.</summary>
    public IReadOnlyList<string> Records { get; }

    /// <summary>Lists the folder once, and opens no file.</summary>
    /// <param name="database">A name such as "challenge-2017".</param>
    /// <param name="folder">Where that database was found.</param>
    public static RecordIndex Of(string database, string folder) =>
        new(KnownDatabase.Find(database) ?? throw new ArgumentException($"There is no database '{database}'.", nameof(database)), folder);

    /// <summary>The path of a record's header, or null.</summary>
    public string? Find(string record) => _paths.GetValueOrDefault(record + HeaderExtension);

    /// <summary>A record's full name, such as "physiozoo/Dog_17", and its header.</summary>
    /// <exception cref="EcgDataException">It is not there.</exception>
    public RecordLocation Locate(string record) => new($"{_database}/{record}", Find(record) ?? throw Absent($"record {record}"));

    /// <summary>The path of a file such as "REFERENCE-v3.csv".</summary>
    /// <exception cref="EcgDataException">It is not there.</exception>
    public string PathOfFile(string name) => _paths.GetValueOrDefault(name) ?? throw Absent($"file {name}");

    private EcgDataException Absent(string what) =>
        Fault.In(EcgDataReason.NotFound, _folder, $"this copy of {_database} has no {what}", "give a complete one with --data");
}
