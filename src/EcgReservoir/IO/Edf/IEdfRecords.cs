namespace EcgReservoir.IO.Edf;

/// <summary>The bytes of an EDF file's data records.</summary>
internal interface IEdfRecords
{
    /// <summary>Null while only reading to the end can tell. If it is known from the start, records may be taken in any order.</summary>
    long? Count { get; }

    /// <summary>Makes a record the current one; false after the last.</summary>
    bool MoveTo(long record);

    /// <summary>At least so many bytes of the current record, followed by the unpacker's slack.</summary>
    ReadOnlySpan<byte> BytesAt(long offset, int length);
}
