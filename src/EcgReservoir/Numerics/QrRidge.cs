using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EcgReservoir.Numerics;

/// <summary>
/// Ridge regression by Householder QR. The Gram matrix squares the condition number and so loses every direction below 1e-8 of
/// the largest; this keeps them down to about 1e-15, which is where a linear reservoir stores its oldest inputs.
/// </summary>
internal sealed class QrRidge
{
    // These columns stay in cache, and share each load of a reflector.
    private const int BlockColumns = 4;

    private readonly int _features;
    private readonly int _stride;

    // The centred features and then the targets, column by column. A finished feature column holds its reflector.
    private readonly AlignedArray<double> _data;

    // The penalty is a diagonal block above the data. Reflector k touches only its row k, which becomes row k of R and of Qᵀy.
    private readonly double[][] _top;
    private readonly double[] _means;

    private QrRidge(IReadOnlyList<double[]> rows, IReadOnlyList<double[]> targets)
    {
        _features = rows[0].Length;
        _stride = Simd.PadToLanes(rows.Count);
        _means = new double[_features + targets.Count];
        _top = [.. Enumerable.Range(0, _means.Length + BlockColumns).Select(_ => new double[_features])];
        _data = new AlignedArray<double>(checked(_top.Length * _stride));
        double[][] features = [.. rows];
        for (int column = 0; column < _means.Length; column++)
        {
            Span<double> values = Column(column)[..rows.Count];
            if (column >= _features)
            {
                targets[column - _features].CopyTo(values);
            }

            for (int row = 0; column < _features && row < values.Length; row++)
            {
                values[row] = features[row][column];
            }

            _means[column] = TensorPrimitives.Sum<double>(values) / values.Length;
            TensorPrimitives.Subtract(values, _means[column], values);
        }
    }

    /// <summary>Minimises |X·w + b − y|² + (<paramref name="cutoff"/>·|X|)²·|w|², where |X| is the centred Frobenius norm.</summary>
    /// <param name="rows">X, row by row.</param>
    /// <param name="targets">Each y, with one value for each row.</param>
    /// <param name="cutoff">Above zero. Directions of X that are weaker than this share of it are damped.</param>
    /// <returns>For each target, its weights followed by its intercept.</returns>
    public static double[][] Solve(IReadOnlyList<double[]> rows, IReadOnlyList<double[]> targets, double cutoff)
    {
        var qr = new QrRidge(rows, targets);
        double norm = TensorPrimitives.Norm<double>(qr._data.Span[..(qr._features * qr._stride)]);
        qr.Triangulate(norm > 0 ? cutoff * norm : 1);
        return [.. Enumerable.Range(qr._features, targets.Count).Select(qr.BackSubstitute)];
    }

    private Span<double> Column(int column) => _data.Span.Slice(column * _stride, _stride);

    private void Triangulate(double damping)
    {
        var scales = new double[_features];
        for (int first = 0; first < _means.Length; first += BlockColumns)
        {
            for (int pivot = 0; pivot < Math.Min(first, _features); pivot++)
            {
                var kernel = new ReflectBlock(this, pivot, scales[pivot], first);
                Simd.Run<ReflectBlock, double>(ref kernel);
            }

            for (int pivot = first; pivot < Math.Min(first + BlockColumns, _features); pivot++)
            {
                Span<double> reflector = Column(pivot);
                double length = double.Hypot(damping, TensorPrimitives.Norm<double>(reflector));
                TensorPrimitives.Divide(reflector, damping + length, reflector);
                _top[pivot][pivot] = -length;
                scales[pivot] = (damping + length) / length;
                for (int column = pivot + 1; column < first + BlockColumns; column++)
                {
                    _top[column][pivot] = -scales[pivot] * TensorPrimitives.Dot<double>(reflector, Column(column));
                    TensorPrimitives.MultiplyAdd<double>(reflector, _top[column][pivot], Column(column), Column(column));
                }
            }
        }
    }

    private double[] BackSubstitute(int target)
    {
        double[] weights = _top[target];
        for (int i = _features - 1; i >= 0; i--)
        {
            weights[i] /= _top[i][i];
            TensorPrimitives.MultiplyAdd<double>(_top[i].AsSpan(0, i), -weights[i], weights.AsSpan(0, i), weights.AsSpan(0, i));
        }

        return [.. weights, _means[target] - TensorPrimitives.Dot<double>(weights, _means.AsSpan(0, _features))];
    }

    private readonly struct ReflectBlock(QrRidge qr, int pivot, double scale, int first) : ISimdKernel<double>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, double>
        {
            nint stride = qr._stride;
            ref double reflector = ref qr.Column(pivot)[0];
            ref double a = ref qr.Column(first)[0];
            ref double b = ref qr.Column(first + 1)[0];
            ref double c = ref qr.Column(first + 2)[0];
            ref double d = ref qr.Column(first + 3)[0];
            TLanes dotA = default, dotB = default, dotC = default, dotD = default;
            for (nint row = 0; row < stride; row += TLanes.Count)
            {
                TLanes v = TLanes.Load(ref reflector, row);
                dotA = TLanes.MultiplyAdd(v, TLanes.Load(ref a, row), dotA);
                dotB = TLanes.MultiplyAdd(v, TLanes.Load(ref b, row), dotB);
                dotC = TLanes.MultiplyAdd(v, TLanes.Load(ref c, row), dotC);
                dotD = TLanes.MultiplyAdd(v, TLanes.Load(ref d, row), dotD);
            }

            qr._top[first][pivot] = -scale * TLanes.Sum(dotA);
            qr._top[first + 1][pivot] = -scale * TLanes.Sum(dotB);
            qr._top[first + 2][pivot] = -scale * TLanes.Sum(dotC);
            qr._top[first + 3][pivot] = -scale * TLanes.Sum(dotD);
            TLanes changeA = TLanes.Broadcast(qr._top[first][pivot]);
            TLanes changeB = TLanes.Broadcast(qr._top[first + 1][pivot]);
            TLanes changeC = TLanes.Broadcast(qr._top[first + 2][pivot]);
            TLanes changeD = TLanes.Broadcast(qr._top[first + 3][pivot]);
            for (nint row = 0; row < stride; row += TLanes.Count)
            {
                TLanes v = TLanes.Load(ref reflector, row);
                TLanes.Store(TLanes.MultiplyAdd(v, changeA, TLanes.Load(ref a, row)), ref a, row);
                TLanes.Store(TLanes.MultiplyAdd(v, changeB, TLanes.Load(ref b, row)), ref b, row);
                TLanes.Store(TLanes.MultiplyAdd(v, changeC, TLanes.Load(ref c, row)), ref c, row);
                TLanes.Store(TLanes.MultiplyAdd(v, changeD, TLanes.Load(ref d, row)), ref d, row);
            }
        }
    }
}
