using EcgReservoir.Cli.Output;

namespace EcgReservoir.Cli.Analysis;

/// <summary>Refuses an output that would replace an input, also where symbolic links lead to it.</summary>
internal sealed class InputGuard(IEnumerable<string> inputs)
{
    private const int MaxLinks = 40;

    private static readonly StringComparer PathComparer =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    // Only an output that already exists can be an input, so a fresh run never needs these.
    private readonly Lazy<HashSet<string>> _inputs =
        new(() => new HashSet<string>(inputs.Where(File.Exists).Select(path => RealPath(path)), PathComparer));

    public static bool AreSame(string path, string other) => PathComparer.Equals(RealPath(path), RealPath(other));

    /// <param name="input">The recording whose outputs these are.</param>
    /// <param name="outputs">Its output files.</param>
    /// <param name="sourceFiles">The files that the recording is made of.</param>
    public void Check(string input, string[] outputs, IReadOnlyList<string> sourceFiles)
    {
        foreach (string output in outputs)
        {
            if (File.Exists(output) && (_inputs.Value.Contains(RealPath(output)) || sourceFiles.Any(source => AreSame(source, output))))
            {
                throw Refusal.Of(input, $"its output {output} would replace an input", "choose another --out");
            }
        }
    }

    /// <summary>Beside an input, --csv replaces only an earlier table: anything else could be part of a record.</summary>
    public void CheckTable(string? path)
    {
        if (File.Exists(path) && RealPath(path) is var real && !OwnOutputs.IsTable(real) && new FileInfo(real).Length > 0
            && _inputs.Value.Any(input => PathComparer.Equals(Path.GetDirectoryName(input), Path.GetDirectoryName(real))))
        {
            throw Refusal.Of(path, "this is an input, or lies among them", "choose another name for --csv");
        }

        OutputPath.CheckWritable(path);
    }

    private static string RealPath(string path, int linksLeft = MaxLinks)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = RealPath(parent, linksLeft);
        string entry = Path.Join(folder, Path.GetFileName(full));
        return linksLeft > 0 && new FileInfo(entry).LinkTarget is { } target
            ? RealPath(Path.Combine(folder, target), linksLeft - 1)
            : entry;
    }
}
