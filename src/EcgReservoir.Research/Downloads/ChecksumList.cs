using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace EcgReservoir.Research.Downloads;

/// <summary>One line of a database's SHA256SUMS.txt.</summary>
/// <param name="ListedPath">Where it lies on the server, from the list's folder.</param>
/// <param name="Sha256">Its checksum, in hexadecimal.</param>
internal sealed record ListedFile(string ListedPath, string Sha256)
{
    /// <summary>What it is stored as: a download has no subfolders.</summary>
    public string Name => Path.GetFileName(ListedPath);

    public bool Matches(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using FileStream stream = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(stream)).Equals(Sha256, StringComparison.OrdinalIgnoreCase);
    }
}

/// <summary>Reads and writes SHA256SUMS.txt. It comes from a server, so no name in it is trusted.</summary>
internal static partial class ChecksumList
{
    public const string FileName = "SHA256SUMS.txt";

    /// <summary>The files that are needed. Of those with one name, the one in the fewest subfolders is taken.</summary>
    public static List<ListedFile> Parse(string text, string source, PhysioNetDatabase database)
    {
        const string remedy = "check the address, or use another --mirror";
        List<ListedFile> files = [];
        foreach (string line in text.TrimStart('\uFEFF').Split('\n', StringSplitOptions.TrimEntries).Where(line => line.Length > 0))
        {
            if (Line().Match(line) is not { Success: true, Groups: var parts })
            {
                throw Fault.In(EcgDataReason.UnknownFormat, source, "this is not a list of SHA-256 checksums", remedy);
            }

            string name = parts["name"].Value;
            bool wanted = database.Needs(name);
            if (LeavesFolder().IsMatch(name) || (wanted && !name.Split('/').All(PlainName().IsMatch)))
            {
                throw Fault.In(EcgDataReason.Damaged, source, "the list has a file name that is not safe to write", remedy);
            }

            if (wanted)
            {
                files.Add(new ListedFile(name, parts["sum"].Value));
            }
        }

        return files.DistinctBy(file => file.ListedPath, StringComparer.OrdinalIgnoreCase).Count() == files.Count
            ? [.. files.OrderBy(Depth).DistinctBy(file => file.Name, StringComparer.OrdinalIgnoreCase)]
            : throw Fault.In(EcgDataReason.Damaged, source, "the list names a file twice", remedy);
    }

    /// <summary>The list of files as they are stored.</summary>
    public static string Format(IEnumerable<ListedFile> files) => string.Concat(files.Select(file => $"{file.Sha256}  {file.Name}\n"));

    private static int Depth(ListedFile file) => file.ListedPath.AsSpan().Count('/');

    [GeneratedRegex(@"^(?<sum>[0-9a-fA-F]{64})[ \t]+\*?(\./)?(?<name>.+)$")]
    private static partial Regex Line();

    [GeneratedRegex(@"^/|[\\:\p{Cc}]|(^|/)\.\.(/|$)")]
    private static partial Regex LeavesFolder();

    // Windows takes CON.dat and its like for devices.
    [GeneratedRegex(@"^(?!(?i:CON|PRN|AUX|NUL|COM\d|LPT\d)\.)[A-Za-z0-9][A-Za-z0-9_.-]{0,99}$")]
    private static partial Regex PlainName();
}
