using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EcgReservoir.Numerics;

/// <summary>An array that starts on a cache line. A 512-bit load that straddles two lines costs twice as much.</summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    private const int LineBytes = 64;

    private readonly T[] _storage;
    private readonly int _start;

    public AlignedArray(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        _storage = GC.AllocateArray<T>(length + (LineBytes / Unsafe.SizeOf<T>()), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0) & (LineBytes - 1)) / Unsafe.SizeOf<T>();
        Length = length;
    }

    public int Length { get; }

    public Span<T> Span => new(_storage, _start, Length);

    public ref T First => ref _storage[_start];
}
