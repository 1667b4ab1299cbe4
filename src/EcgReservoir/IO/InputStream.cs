using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EcgReservoir.IO;

/// <summary>
/// The bytes of one input, counted from where its stream stood. Their start can be looked at before they are read, whether or not
/// the stream can seek.
/// </summary>
internal sealed class InputStream(Stream source, bool leaveOpen) : ForwardStream
{
    private const int ChunkBytes = 1 << 16;

    private readonly long _origin = source.CanSeek ? source.Position : 0;

    // What was looked at of a stream that cannot seek, and is still to be read.
    private ReadOnlyMemory<byte> _ahead;
    private long _bytesPassed;

    /// <summary>Null for a stream that cannot seek.</summary>
    public long? KnownLength => source.CanSeek ? Math.Max(0, source.Length - _origin) : null;

    /// <summary>A caller's stream, which stays open.</summary>
    public static InputStream Borrow(Stream source, [CallerArgumentExpression(nameof(source))] string? name = null)
    {
        CheckReadable(source, name);
        return new InputStream(source, leaveOpen: true);
    }

    public static InputStream Of(ReadOnlyMemory<byte> bytes)
    {
        ArraySegment<byte> array = MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> own) ? own : bytes.ToArray();
        return new InputStream(new MemoryStream(array.Array!, array.Offset, array.Count, writable: false), leaveOpen: false);
    }

    public static void CheckReadable(Stream source, [CallerArgumentExpression(nameof(source))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(source, name);
        if (!source.CanRead)
        {
            throw new ArgumentException("The stream is closed or cannot be read.", name);
        }
    }

    /// <summary>The first bytes, fewer only if there are no more. Call it before anything is read.</summary>
    public ReadOnlySpan<byte> Peek(int maxBytes)
    {
        if (KnownLength is long length)
        {
            var start = new byte[Math.Min(maxBytes, length)];
            MoveTo(0);
            int count = Fill(start);
            MoveTo(0);
            return start.AsSpan(0, count);
        }

        // The buffer doubles, so that a short input costs little whatever is asked for.
        for (bool ended = false; !ended && _ahead.Length < maxBytes;)
        {
            var longer = new byte[Math.Min(maxBytes, Math.Max(ChunkBytes, 2 * _ahead.Length))];
            _ahead.CopyTo(longer);
            _ahead = longer.AsMemory(0, _ahead.Length + Fill(longer.AsSpan(_ahead.Length)));
            ended = _ahead.Length < longer.Length;
        }

        return _ahead.Span[..Math.Min(maxBytes, _ahead.Length)];
    }

    /// <summary>A stream that cannot seek moves only forwards.</summary>
    public void MoveTo(long position)
    {
        if (source.CanSeek)
        {
            source.Position = _origin + position;
        }
        else
        {
            Skip(position - _bytesPassed);
        }
    }

    /// <summary>Reads and drops bytes, and returns how many there were.</summary>
    public long Skip(long maxBytes)
    {
        var chunk = new byte[Math.Min(maxBytes, ChunkBytes)];
        long skipped = 0;
        while (skipped < maxBytes && Read(chunk.AsSpan(0, (int)Math.Min(chunk.Length, maxBytes - skipped))) is > 0 and int count)
        {
            skipped += count;
        }

        return skipped;
    }

    /// <summary>Fills the buffer unless the input ends, so that nothing depends on the pieces in which the bytes arrive.</summary>
    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(_ahead.Length, buffer.Length);
        _ahead.Span[..count].CopyTo(buffer);
        _ahead = _ahead[count..];
        count += Fill(buffer[count..]);
        _bytesPassed += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !leaveOpen)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private int Fill(Span<byte> buffer) => source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
}
