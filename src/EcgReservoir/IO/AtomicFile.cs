using System.Text;

namespace EcgReservoir.IO;

/// <summary>A file that appears whole or not at all: it is written under a hidden name, and renamed by <see cref="Commit"/>.</summary>
public sealed class AtomicFile : IDisposable
{
    private readonly string _path;
    private readonly string _partialPath;
    private readonly FileStream _stream;
    private bool _committed;

    /// <summary>Starts the file, and makes its folder if need be.</summary>
    public AtomicFile(string path)
    {
        _path = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(_path) ?? throw new IOException($"{path} is a folder; give a file name.");
        Directory.CreateDirectory(folder);
        _partialPath = Path.Combine(folder, $".ecgres-{Random.Shared.NextInt64():x}.partial");
        _stream = new FileStream(_partialPath, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
    }

    /// <summary>Takes the content. It is buffered, and closed with this file.</summary>
    public Stream Stream => _stream;

    /// <summary>Writes a whole file in UTF-8, without a byte order mark.</summary>
    public static void WriteAllText(string path, string text)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(Encoding.UTF8.GetBytes(text));
        file.Commit();
    }

    /// <summary>Gives the file its name, in place of any file that had it.</summary>
    public void Commit()
    {
        _stream.Dispose();
        File.Move(_partialPath, _path, overwrite: true);
        _committed = true;
    }

    /// <summary>Throws the content away, unless it was committed.</summary>
    public void Dispose()
    {
        if (_committed)
        {
            return;
        }

        try
        {
            _stream.Dispose();
        }
        catch (Exception fault) when (fault is IOException or ArgumentOutOfRangeException)
        {
            // A full disk or a limit on file size fails the last flush too, and the file is being thrown away.
        }

        File.Delete(_partialPath);
    }
}
