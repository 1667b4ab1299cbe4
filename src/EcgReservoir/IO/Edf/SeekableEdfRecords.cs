namespace EcgReservoir.IO.Edf;

/// <summary>The records of an input that can seek. Small ones are read many at a time, and of large ones only what is needed.</summary>
internal sealed class SeekableEdfRecords(InputStream input, long lengthBytes, EdfHeader header, ReadContext context) : IEdfRecords
{
    private const int WindowBytes = 1 << 17;
    private const int MaxSmallRecordBytes = WindowBytes / 8;

    private readonly byte[] _window = new byte[WindowBytes + SampleUnpacker.SlackBytes];
    private long _windowStart;
    private int _windowLength;
    private long _recordStart;

    public long? Count { get; } = header.RecordsToRead((lengthBytes - header.Bytes) / header.RecordBytes);

    public bool MoveTo(long record)
    {
        _recordStart = header.Bytes + (record * header.RecordBytes);
        return record < Count;
    }

    public ReadOnlySpan<byte> BytesAt(long offset, int length)
    {
        long position = _recordStart + offset;
        if (position < _windowStart || position + length > _windowStart + _windowLength)
        {
            bool small = header.RecordBytes <= MaxSmallRecordBytes;
            _windowStart = small ? _recordStart : position;
            input.MoveTo(_windowStart);
            _windowLength = input.Read(_window.AsSpan(0, small ? WindowBytes : length));
            if (position + length > _windowStart + _windowLength)
            {
                throw context.Refuse(
                    EcgDataReason.CutShort, "the file shrank while it was read", "try again when nothing else writes to it");
            }
        }

        return _window.AsSpan((int)(position - _windowStart));
    }
}
