using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EcgReservoir.Numerics;

/// <summary>
/// Accumulates XᵀX from the rows of X, in float or double. Rows are packed in blocks; each block's lower triangle is
/// multiplied in register tiles and added to double-precision sums. Every tile is summed in row order by one thread,
/// so the thread count never changes the result.
/// </summary>
internal sealed class GramAccumulator<T>
    where T : unmanaged, INumber<T>
{
    private const int BlockRows = 256;
    private const int TileHeight = 4;
    private const int TileVectors = 3;

    private readonly int _columns;
    private readonly int _panelWidth = TileVectors * Simd.WidthBits / 8 / Unsafe.SizeOf<T>();
    private readonly int _panels;
    private readonly Work _work;
    private readonly AlignedArray<T> _packed;
    private readonly double[][] _panelSums;
    private readonly Action<int> _multiplyPanel;
    private int _rows;

    public GramAccumulator(int columns, Work work)
    {
        // A panel must hold whole tiles, and three 128-bit vectors of doubles do not.
        _panelWidth = _panelWidth % TileHeight == 0 ? _panelWidth : 2 * _panelWidth;
        _columns = columns;
        _panels = (columns + _panelWidth - 1) / _panelWidth;
        _work = work.Quiet;
        _packed = new AlignedArray<T>(_panels * BlockRows * _panelWidth);
        _panelSums = [.. Enumerable.Range(0, _panels).Select(panel => new double[(_panels - panel) * _panelWidth * _panelWidth])];
        _multiplyPanel = panel =>
        {
            var kernel = new PanelKernel(this, panel);
            Simd.Run<PanelKernel, T>(ref kernel);
        };
    }

    public void Add(ReadOnlySpan<T> row)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, _columns);
        Span<T> packed = _packed.Span;
        for (int panel = 0, column = 0; panel < _panels; panel++, column += _panelWidth)
        {
            row.Slice(column, Math.Min(_panelWidth, _columns - column)).CopyTo(packed[(((panel * BlockRows) + _rows) * _panelWidth)..]);
        }

        _rows++;
        if (_rows == BlockRows)
        {
            MultiplyBlock();
        }
    }

    /// <summary>The full symmetric matrix of the rows so far, row by row.</summary>
    public double[] ToMatrix()
    {
        MultiplyBlock();
        var matrix = new double[_columns * _columns];
        for (int row = 0; row < _columns; row++)
        {
            for (int panel = 0, first = 0; first <= row; panel++, first += _panelWidth)
            {
                ReadOnlySpan<double> sums = _panelSums[panel].AsSpan((row - first) * _panelWidth, Math.Min(_panelWidth, row - first + 1));
                for (int i = 0; i < sums.Length; i++)
                {
                    matrix[(row * _columns) + first + i] = sums[i];
                    matrix[((first + i) * _columns) + row] = sums[i];
                }
            }
        }

        return matrix;
    }

    private void MultiplyBlock()
    {
        if (_rows > 0)
        {
            _work.For(_panels, _multiplyPanel);
            _rows = 0;
        }
    }

    /// <summary>Multiplies one panel of columns with itself and with every later column.</summary>
    private readonly struct PanelKernel(GramAccumulator<T> owner, int panel) : ISimdKernel<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            int width = owner._panelWidth;
            Span<T> tile = stackalloc T[TileHeight * width];
            Span<double> widened = stackalloc double[tile.Length];
            ref T right = ref Unsafe.Add(ref owner._packed.First, panel * BlockRows * width);
            for (int column = panel * width; column < owner._columns; column += TileHeight)
            {
                ref T left = ref Unsafe.Add(ref owner._packed.First, (column / width * BlockRows * width) + (column % width));
                for (int part = 0; part < width; part += TileVectors * TLanes.Count)
                {
                    MultiplyTile<TLanes>(ref left, ref Unsafe.Add(ref right, part), owner._rows, width, ref tile[part]);
                }

                Span<double> sums = owner._panelSums[panel].AsSpan((column - (panel * width)) * width, tile.Length);
                if (typeof(T) == typeof(float))
                {
                    TensorPrimitives.ConvertChecked<T, double>(tile, widened);
                }

                TensorPrimitives.Add<double>(sums, typeof(T) == typeof(float) ? widened : MemoryMarshal.Cast<T, double>(tile), sums);
            }
        }

        /// <summary>Twelve accumulators hide the multiply-add latency and still fit AVX2's sixteen registers.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static void MultiplyTile<TLanes>(ref T left, ref T right, int rows, nint stride, ref T tile)
            where TLanes : struct, ILanes<TLanes, T>
        {
            TLanes a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
            TLanes c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
            for (; rows > 0; rows--)
            {
                TLanes x0 = TLanes.Load(ref right, 0);
                TLanes x1 = TLanes.Load(ref right, TLanes.Count);
                TLanes x2 = TLanes.Load(ref right, 2 * TLanes.Count);
                TLanes factor = TLanes.Broadcast(left);
                a0 = TLanes.MultiplyAdd(factor, x0, a0);
                a1 = TLanes.MultiplyAdd(factor, x1, a1);
                a2 = TLanes.MultiplyAdd(factor, x2, a2);
                factor = TLanes.Broadcast(Unsafe.Add(ref left, 1));
                b0 = TLanes.MultiplyAdd(factor, x0, b0);
                b1 = TLanes.MultiplyAdd(factor, x1, b1);
                b2 = TLanes.MultiplyAdd(factor, x2, b2);
                factor = TLanes.Broadcast(Unsafe.Add(ref left, 2));
                c0 = TLanes.MultiplyAdd(factor, x0, c0);
                c1 = TLanes.MultiplyAdd(factor, x1, c1);
                c2 = TLanes.MultiplyAdd(factor, x2, c2);
                factor = TLanes.Broadcast(Unsafe.Add(ref left, 3));
                d0 = TLanes.MultiplyAdd(factor, x0, d0);
                d1 = TLanes.MultiplyAdd(factor, x1, d1);
                d2 = TLanes.MultiplyAdd(factor, x2, d2);
                left = ref Unsafe.Add(ref left, stride);
                right = ref Unsafe.Add(ref right, stride);
            }

            StoreRow(a0, a1, a2, ref tile);
            StoreRow(b0, b1, b2, ref Unsafe.Add(ref tile, stride));
            StoreRow(c0, c1, c2, ref Unsafe.Add(ref tile, 2 * stride));
            StoreRow(d0, d1, d2, ref Unsafe.Add(ref tile, 3 * stride));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void StoreRow<TLanes>(TLanes first, TLanes second, TLanes third, ref T row)
            where TLanes : struct, ILanes<TLanes, T>
        {
            TLanes.Store(first, ref row, 0);
            TLanes.Store(second, ref row, TLanes.Count);
            TLanes.Store(third, ref row, 2 * TLanes.Count);
        }
    }
}
