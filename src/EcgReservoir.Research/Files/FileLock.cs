namespace EcgReservoir.Research.Files;

/// <summary>Keeps two processes from filling the same output. The system releases the lock however its holder ends.</summary>
internal static class FileLock
{
    public static IDisposable Take(string outputPath, string remedy)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(outputPath))!;
        string lockPath = Path.Combine(Directory.CreateDirectory(folder).FullName, $".{Path.GetFileName(outputPath)}.lock");
        try
        {
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException fault) when (File.Exists(lockPath))
        {
            throw Fault.In(EcgDataReason.CannotOpen, outputPath, "another run is writing it", remedy, fault);
        }
    }
}
