using EcgReservoir.Cli.Frame;
using EcgReservoir.Research.Downloads;

namespace EcgReservoir.Cli.Data;

/// <summary>Where databases are looked for: --data, then ECG_RESERVOIR_DATA, then the user's cache.</summary>
internal sealed class DataFolders
{
    public const string Variable = "ECG_RESERVOIR_DATA";

    private readonly string[] _roots;

    public DataFolders(string? dataOption, Func<string, string?> variable)
    {
        if (dataOption is not null && !Directory.Exists(dataOption))
        {
            throw new EcgDataException($"{dataOption}: there is no such folder; check the path after --data.");
        }

        string? fromVariable = variable(Variable) is { Length: > 0 } folder ? folder : null;
        Chosen = dataOption ?? fromVariable;
        Cache = Path.Combine(variable("XDG_CACHE_HOME") is { Length: > 0 } home ? home : SystemCache(), "ecg-reservoir");
        _roots = [.. new[] { dataOption, fromVariable, Cache }.OfType<string>()];
    }

    /// <summary>The folder that the user named, if any.</summary>
    public string? Chosen { get; }

    /// <summary>The only folder that downloads write to.</summary>
    public string Cache { get; }

    public static DataFolders Of(Invocation invocation) => new(invocation.Get(CommonOptions.Data), invocation.Host.Variable);

    /// <summary>The folder of a database such as "mitdb", or null.</summary>
    public string? Find(string database) => _roots
        .Select(root => PhysioNetDatabase.Find(database)?.FindUnder(root))
        .FirstOrDefault(folder => folder is not null);

    public string Require(string database) => Find(database) ?? throw new EcgDataException(
        $"{DescribeAbsence(database)}; run 'ecgres download {database}', or give its folder with --data.");

    public string DescribeAbsence(string database) => $"{database} is not in {string.Join(" or ", _roots)}";

    private static string SystemCache()
    {
        static string Folder(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

        return OperatingSystem.IsWindows()
            ? Folder(Environment.SpecialFolder.LocalApplicationData)
            : Path.Combine(Folder(Environment.SpecialFolder.UserProfile), OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }
}
