using EcgReservoir.IO;

namespace EcgReservoir.Tests.IO;

/// <summary>Bytes that cannot seek and arrive in small, uneven pieces.</summary>
internal sealed class Upload(byte[] bytes) : ForwardStream
{
    private const int MaxPieceBytes = 997;

    private int _next;

    public bool IsClosed { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        ObjectDisposedException.ThrowIf(IsClosed, this);
        int count = Math.Min(Math.Min(buffer.Length, bytes.Length - _next), 1 + (_next % MaxPieceBytes));
        bytes.AsSpan(_next, count).CopyTo(buffer);
        _next += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        IsClosed = true;
        base.Dispose(disposing);
    }
}
