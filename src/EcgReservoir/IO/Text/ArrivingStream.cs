namespace EcgReservoir.IO.Text;

/// <summary>A pipe whose first lines can be looked at and then read again, and which counts the lines that it has passed on.</summary>
internal sealed class ArrivingStream(Stream pipe) : ForwardStream
{
    // The CSV reader scans whole blocks of this size, and asks for more input before it looks at a part of one.
    private const int ScanBlockBytes = 64;

    private ReadOnlyMemory<byte> _prefetched;
    private long _lines;

    /// <summary>The lines that can surely be read without waiting for the pipe.</summary>
    public long LinesPassedOn { get; private set; }

    /// <summary>Waits until so many lines with a digit have come, or the pipe ends.</summary>
    public (byte[] Bytes, bool Ended) Prefetch(int lines, int maxBytes)
    {
        using var head = new MemoryStream();
        var chunk = new byte[1 << 16];
        int count = 0;
        bool hasDigit = false;
        while (lines > 0 && head.Length < maxBytes && (count = pipe.Read(chunk)) > 0)
        {
            head.Write(chunk, 0, count);
            foreach (byte value in chunk.AsSpan(0, count))
            {
                bool endsLine = value is (byte)'\n' or (byte)'\r';
                lines -= endsLine && hasDigit ? 1 : 0;
                hasDigit = !endsLine && (hasDigit || char.IsAsciiDigit((char)value));
            }
        }

        byte[] bytes = head.ToArray();
        _prefetched = bytes;
        return (bytes, count == 0);
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(_prefetched.Length, buffer.Length);
        _prefetched.Span[..count].CopyTo(buffer);
        _prefetched = _prefetched[count..];
        count = count > 0 ? count : pipe.Read(buffer);
        _lines += buffer[..count].Count((byte)'\n');
        LinesPassedOn = count > ScanBlockBytes ? _lines - buffer[(count - ScanBlockBytes)..count].Count((byte)'\n') : LinesPassedOn;
        return count;
    }
}
