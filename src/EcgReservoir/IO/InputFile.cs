namespace EcgReservoir.IO;

/// <summary>Opens input files, and turns the system's refusals into sentences.</summary>
internal static class InputFile
{
    /// <summary>Opens a seekable file without a buffer. A recorder or spreadsheet may still have it open.</summary>
    public static InputStream Open(string path, string kind, SettingNames names)
    {
        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw Fault.In(EcgDataReason.NotFound, path, $"there is no such {kind}", "check the path", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? Fault.In(EcgDataReason.CannotOpen, path, "this is a folder", "name a file in it", fault)
                : Fault.In(
                    EcgDataReason.CannotOpen,
                    path,
                    $"the {kind} cannot be opened",
                    "check its permissions, and that no other program locks it",
                    fault);
        }

        if (stream.CanSeek)
        {
            return new InputStream(stream, leaveOpen: false);
        }

        stream.Dispose();
        throw Fault.In(
            EcgDataReason.CannotOpen, path, "this is a pipe or a device", $"save it as a file, or send its samples to {names.LiveInput}");
    }

    public static bool HasExtension(string path, params ReadOnlySpan<string> extensions)
    {
        foreach (string extension in extensions)
        {
            if (path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
