using System.Numerics.Tensors;

namespace EcgReservoir.Numerics;

/// <summary>A = Uᵀ·U for a matrix that gains and loses a row and column at a time, each in quadratic time.</summary>
internal sealed class UpdatableCholesky(int capacity)
{
    private readonly double[] _upper = new double[capacity * capacity];
    private int _size;

    public double this[int row, int column] => _upper[(row * capacity) + column];

    /// <param name="column">The new column above the diagonal. It is overwritten.</param>
    /// <param name="diagonal">The new diagonal element.</param>
    /// <param name="jitter">A positive amount added to it, which is also the least that the squared pivot can be.</param>
    public void Append(Span<double> column, double diagonal, double jitter)
    {
        SolveTransposed(column);
        for (int row = 0; row < _size; row++)
        {
            _upper[(row * capacity) + _size] = column[row];
        }

        _upper[(_size * capacity) + _size] = Math.Sqrt(Math.Max(0, diagonal - TensorPrimitives.SumOfSquares<double>(column)) + jitter);
        _size++;
    }

    public void Remove(int index)
    {
        for (int row = 0; row < _size; row++)
        {
            int first = Math.Max(row, index + 1);
            Row(row, first).CopyTo(Row(row, first - 1));
        }

        // Closing the gap left one element under the diagonal in each later column; Givens rotations clear them.
        _size--;
        for (int row = index; row < _size; row++)
        {
            Span<double> top = Row(row, row);
            Span<double> bottom = Row(row + 1, row);
            double length = double.Hypot(top[0], bottom[0]);
            double cosine = top[0] / length;
            double sine = bottom[0] / length;
            for (int i = 0; i < top.Length; i++)
            {
                double upper = top[i];
                double lower = bottom[i];
                top[i] = (cosine * upper) + (sine * lower);
                bottom[i] = (cosine * lower) - (sine * upper);
            }
        }
    }

    /// <summary>Replaces b with the x that solves A·x = b.</summary>
    public void SolveInPlace(Span<double> b)
    {
        SolveTransposed(b);
        for (int row = _size - 1; row >= 0; row--)
        {
            b[row] = (b[row] - TensorPrimitives.Dot<double>(Row(row, row + 1), b[(row + 1)..])) / this[row, row];
        }
    }

    private void SolveTransposed(Span<double> b)
    {
        for (int row = 0; row < _size; row++)
        {
            b[row] /= this[row, row];
            TensorPrimitives.MultiplyAdd<double>(Row(row, row + 1), -b[row], b[(row + 1)..], b[(row + 1)..]);
        }
    }

    private Span<double> Row(int row, int firstColumn) => _upper.AsSpan((row * capacity) + firstColumn, _size - firstColumn);
}
