using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EcgReservoir.Numerics;

/// <summary>A = L·Lᵀ for a symmetric positive definite A. Vectorised, because cross-validation solves hundreds of them.</summary>
internal sealed class Cholesky
{
    private readonly double[] _lower;
    private readonly int _size;

    private Cholesky(double[] lower, int size)
    {
        _lower = lower;
        _size = size;
    }

    /// <summary>Overwrites <paramref name="matrix"/> with its factor; null if it is not positive definite.</summary>
    public static Cholesky? FactorInPlace(double[] matrix, int size)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(matrix.Length, (long)size * size);
        var kernel = new Kernel(matrix, size);
        Simd.Run<Kernel, double>(ref kernel);
        return kernel.IsPositiveDefinite ? new Cholesky(matrix, size) : null;
    }

    /// <summary>Replaces b with the x that solves A·x = b.</summary>
    public void SolveInPlace(Span<double> b)
    {
        for (int row = 0; row < _size; row++)
        {
            b[row] = (b[row] - TensorPrimitives.Dot<double>(_lower.AsSpan(row * _size, row), b[..row])) / _lower[(row * _size) + row];
        }

        for (int row = _size - 1; row >= 0; row--)
        {
            b[row] /= _lower[(row * _size) + row];
            TensorPrimitives.MultiplyAdd<double>(_lower.AsSpan(row * _size, row), -b[row], b[..row], b[..row]);
        }
    }

    /// <summary>Row by row, in blocks of rows that stay in cache while each finished row streams past them once.</summary>
    private struct Kernel(double[] matrix, int size) : ISimdKernel<double>
    {
        private const int BlockRows = 8;
        private const int GroupRows = 4;

        public bool IsPositiveDefinite { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            for (int first = 0; first < size; first += BlockRows)
            {
                int end = Math.Min(first + BlockRows, size);
                for (int column = 0; column < end; column++)
                {
                    Span<double> pivotRow = matrix.AsSpan(column * size, column + 1);
                    if (column >= first)
                    {
                        pivotRow[column] = Math.Sqrt(pivotRow[column] - TensorPrimitives.SumOfSquares<double>(pivotRow[..column]));
                        if (!(pivotRow[column] > 0))
                        {
                            return;
                        }
                    }

                    int row = Math.Max(first, column + 1);
                    for (; row + GroupRows <= end; row += GroupRows)
                    {
                        EliminateGroup<TLanes>(ref matrix[row * size], size, ref pivotRow[0], column);
                    }

                    for (; row < end; row++)
                    {
                        Span<double> single = matrix.AsSpan(row * size, column + 1);
                        single[column] -= TensorPrimitives.Dot<double>(single[..column], pivotRow[..column]);
                        single[column] /= pivotRow[column];
                    }
                }
            }

            IsPositiveDefinite = true;
        }

        /// <summary>One entry in each of four rows, which share the loads of the pivot row.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static void EliminateGroup<TLanes>(ref double row0, nint stride, ref double pivotRow, nint column)
            where TLanes : struct, ILanes<TLanes, double>
        {
            ref double row1 = ref Unsafe.Add(ref row0, stride);
            ref double row2 = ref Unsafe.Add(ref row1, stride);
            ref double row3 = ref Unsafe.Add(ref row2, stride);
            TLanes s0 = default, s1 = default, s2 = default, s3 = default;
            nint i = 0;
            for (; i + TLanes.Count <= column; i += TLanes.Count)
            {
                TLanes pivot = TLanes.Load(ref pivotRow, i);
                s0 = TLanes.MultiplyAdd(TLanes.Load(ref row0, i), pivot, s0);
                s1 = TLanes.MultiplyAdd(TLanes.Load(ref row1, i), pivot, s1);
                s2 = TLanes.MultiplyAdd(TLanes.Load(ref row2, i), pivot, s2);
                s3 = TLanes.MultiplyAdd(TLanes.Load(ref row3, i), pivot, s3);
            }

            double d0 = TLanes.Sum(s0);
            double d1 = TLanes.Sum(s1);
            double d2 = TLanes.Sum(s2);
            double d3 = TLanes.Sum(s3);
            for (; i < column; i++)
            {
                double pivot = Unsafe.Add(ref pivotRow, i);
                d0 += Unsafe.Add(ref row0, i) * pivot;
                d1 += Unsafe.Add(ref row1, i) * pivot;
                d2 += Unsafe.Add(ref row2, i) * pivot;
                d3 += Unsafe.Add(ref row3, i) * pivot;
            }

            double diagonal = Unsafe.Add(ref pivotRow, column);
            Unsafe.Add(ref row0, column) = (Unsafe.Add(ref row0, column) - d0) / diagonal;
            Unsafe.Add(ref row1, column) = (Unsafe.Add(ref row1, column) - d1) / diagonal;
            Unsafe.Add(ref row2, column) = (Unsafe.Add(ref row2, column) - d2) / diagonal;
            Unsafe.Add(ref row3, column) = (Unsafe.Add(ref row3, column) - d3) / diagonal;
        }
    }
}
