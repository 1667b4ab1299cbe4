using EcgReservoir.Cli.Output;

namespace EcgReservoir.Cli.Frame;

/// <summary>Opens the files that the tool looks into itself, and refuses them in the words of the library's readers.</summary>
internal static class UserFile
{
    /// <summary>A recorder or spreadsheet may still have it open.</summary>
    public static FileStream Open(string path, string kind = "file")
    {
        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw Refusal.Of(path, $"there is no such {kind}", "check the path", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? Refusal.Of(path, "this is a folder", "name a file in it", fault)
                : Refusal.Of(path, $"the {kind} cannot be opened", "check its permissions, and that no other program locks it", fault);
        }

        if (stream.CanSeek)
        {
            return stream;
        }

        stream.Dispose();
        throw Refusal.Of(path, "this is a pipe or a device", "save it as a file, or send its samples to standard input");
    }

    public static byte[] StartOf(string path, int maxBytes)
    {
        using FileStream stream = Open(path);
        var start = new byte[Math.Min(maxBytes, stream.Length)];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    public static bool HasExtension(string path, params string[] extensions) =>
        extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}
