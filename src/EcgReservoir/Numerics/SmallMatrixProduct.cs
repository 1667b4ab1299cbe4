using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EcgReservoir.Numerics;

/// <summary>
/// C = A·B for matrices that fit in cache. B and C are dense, with a multiple of 16 columns. A is read through two strides,
/// so it can be a transpose, and has a multiple of 4 rows.
/// </summary>
internal readonly ref struct SmallMatrixProduct : ISimdKernel<float>
{
    private const int TileRows = 4;

    private readonly ReadOnlySpan<float> _a;
    private readonly ReadOnlySpan<float> _b;
    private readonly Span<float> _c;
    private readonly int _rowStride;
    private readonly int _depthStride;
    private readonly int _columns;

    private SmallMatrixProduct(ReadOnlySpan<float> a, int rowStride, int depthStride, ReadOnlySpan<float> b, int columns, Span<float> c)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        ArgumentOutOfRangeException.ThrowIfNegative(rowStride);
        ArgumentOutOfRangeException.ThrowIfNegative(depthStride);
        if (columns % Simd.MaxFloatLanes != 0 || b.Length % columns != 0 || c.Length % (TileRows * columns) != 0)
        {
            throw new ArgumentException($"B and C need whole rows of a multiple of 16 columns, and C a multiple of {TileRows} rows.");
        }

        int rows = c.Length / columns;
        int depth = b.Length / columns;
        _a = a[..checked(((rows - 1) * rowStride) + ((depth - 1) * depthStride) + 1)];
        _b = b;
        _c = c;
        _rowStride = rowStride;
        _depthStride = depthStride;
        _columns = columns;
    }

    public static void Multiply(ReadOnlySpan<float> a, int rowStride, int depthStride, ReadOnlySpan<float> b, int columns, Span<float> c)
    {
        var product = new SmallMatrixProduct(a, rowStride, depthStride, b, columns, c);
        Simd.Run(ref product);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TLanes>()
        where TLanes : struct, ILanes<TLanes, float>
    {
        int columns = _columns;
        int depth = _b.Length / _columns;
        int rows = _c.Length / _columns;
        nint rowStride = _rowStride;
        nint depthStride = _depthStride;
        for (int column = 0; column < columns; column += 2 * TLanes.Count)
        {
            // A last single vector is simply computed twice.
            nint second = column + TLanes.Count < columns ? TLanes.Count : 0;
            for (int row = 0; row < rows; row += TileRows)
            {
                ref float a = ref Unsafe.Add(ref MemoryMarshal.GetReference(_a), row * rowStride);
                ref float b = ref Unsafe.Add(ref MemoryMarshal.GetReference(_b), column);
                TLanes p0 = default, p1 = default, q0 = default, q1 = default, r0 = default, r1 = default, s0 = default, s1 = default;
                for (int k = depth; k > 0; k--)
                {
                    TLanes left = TLanes.Load(ref b, 0);
                    TLanes right = TLanes.Load(ref b, second);
                    TLanes factor = TLanes.Broadcast(a);
                    p0 = TLanes.MultiplyAdd(factor, left, p0);
                    p1 = TLanes.MultiplyAdd(factor, right, p1);
                    factor = TLanes.Broadcast(Unsafe.Add(ref a, rowStride));
                    q0 = TLanes.MultiplyAdd(factor, left, q0);
                    q1 = TLanes.MultiplyAdd(factor, right, q1);
                    factor = TLanes.Broadcast(Unsafe.Add(ref a, 2 * rowStride));
                    r0 = TLanes.MultiplyAdd(factor, left, r0);
                    r1 = TLanes.MultiplyAdd(factor, right, r1);
                    factor = TLanes.Broadcast(Unsafe.Add(ref a, 3 * rowStride));
                    s0 = TLanes.MultiplyAdd(factor, left, s0);
                    s1 = TLanes.MultiplyAdd(factor, right, s1);
                    a = ref Unsafe.Add(ref a, depthStride);
                    b = ref Unsafe.Add(ref b, columns);
                }

                ref float c = ref _c[(row * columns) + column];
                TLanes.Store(p0, ref c, 0);
                TLanes.Store(p1, ref c, second);
                TLanes.Store(q0, ref c, columns);
                TLanes.Store(q1, ref c, columns + second);
                TLanes.Store(r0, ref c, 2 * columns);
                TLanes.Store(r1, ref c, (2 * columns) + second);
                TLanes.Store(s0, ref c, 3 * columns);
                TLanes.Store(s1, ref c, (3 * columns) + second);
            }
        }
    }
}
