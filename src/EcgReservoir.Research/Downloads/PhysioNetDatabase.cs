using EcgReservoir.Datasets;

namespace EcgReservoir.Research.Downloads;

/// <summary>A database that the studies use: where PhysioNet keeps it, and where a copy of it may lie.</summary>
/// <param name="Name">Its short name, which is also its folder.</param>
/// <param name="ArchiveName">The folder inside PhysioNet's ZIP file, without the version.</param>
internal sealed record PhysioNetDatabase(string Name, string ArchiveName)
{
    public const string Version = "1.0.0";

    public static PhysioNetDatabase Mitdb { get; } = new(MitBih.Database, "mit-bih-arrhythmia-database");

    public static IReadOnlyList<PhysioNetDatabase> All { get; } =
    [
        Mitdb,
        new("svdb", "mit-bih-supraventricular-arrhythmia-database"),
        new("nstdb", "mit-bih-noise-stress-test-database"),
        new("ltdb", "mit-bih-long-term-ecg-database"),
        new("ltstdb", "long-term-st-database"),
    ];

    public static PhysioNetDatabase? Find(string name) =>
        All.FirstOrDefault(database => string.Equals(database.Name, name, StringComparison.OrdinalIgnoreCase));

    public bool HasRecord(string fileName) => KnownDatabase.Find(Name)!.HasRecord(fileName);

    /// <summary>Looks in <paramref name="root"/> itself, and where a download, PhysioNet's ZIP file or wget would put it.</summary>
    public string? FindUnder(string root) =>
        new[] { Name, Path.Combine(Name, Version), $"{ArchiveName}-{Version}", Path.Combine("physionet.org", "files", Name, Version), "" }
            .Select(place => Path.Combine(root, place))
            .FirstOrDefault(folder => KnownDatabase.In(folder)?.Name == Name);
}
