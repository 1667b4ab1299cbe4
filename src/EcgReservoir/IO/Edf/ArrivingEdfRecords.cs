namespace EcgReservoir.IO.Edf;

/// <summary>
/// The records of an input that cannot seek, in order. One is held at a time, since it counts only if it is whole, and its time may
/// follow its samples.
/// </summary>
internal sealed class ArrivingEdfRecords(InputStream input, EdfHeader header) : IEdfRecords
{
    private const int FirstBufferBytes = 1 << 16;

    private byte[] _record = [];

    public long? Count { get; private set; }

    public bool MoveTo(long record)
    {
        if (Count is not null)
        {
            return false;
        }

        input.MoveTo(header.Bytes + (record * header.RecordBytes));
        bool isStated = header.StatedRecords <= 0 || record < header.StatedRecords;
        if (isStated && TryLoad())
        {
            return true;
        }

        Count = header.RecordsToRead(record + (input.Skip(long.MaxValue) / header.RecordBytes));
        return false;
    }

    public ReadOnlySpan<byte> BytesAt(long offset, int length) => _record.AsSpan((int)offset);

    /// <summary>The buffer grows as bytes arrive, so that a header's claim alone allocates nothing.</summary>
    private bool TryLoad()
    {
        for (int filled = 0; filled < header.RecordBytes;)
        {
            int wanted = (int)Math.Min(header.RecordBytes, Math.Max(FirstBufferBytes, 2L * filled));
            if (_record.Length < wanted + SampleUnpacker.SlackBytes)
            {
                Array.Resize(ref _record, wanted + SampleUnpacker.SlackBytes);
            }

            filled += input.Read(_record.AsSpan(filled..wanted));
            if (filled < wanted)
            {
                return false;
            }
        }

        return true;
    }
}
