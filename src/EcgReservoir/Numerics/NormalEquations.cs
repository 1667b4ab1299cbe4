using System.Numerics.Tensors;

namespace EcgReservoir.Numerics;

/// <summary>
/// The Gram matrix of rows laid out as [features, 1, targets], which is all that a linear fit needs. A row counts w times
/// when it is scaled by √w. Sums of these fit several records, and a difference leaves a record out.
/// </summary>
internal sealed class NormalEquations(double[] gram, int featureCount, int targetCount)
{
    private readonly double[] _gram = gram;
    private readonly int _size = featureCount + 1 + targetCount;

    public int FeatureCount => featureCount;

    public int TargetCount => targetCount;

    /// <summary>The number of rows, or the sum of their weights.</summary>
    public double TotalWeight => _gram[(featureCount * _size) + featureCount];

    public static NormalEquations Sum(IReadOnlyList<NormalEquations> parts)
    {
        var sum = new NormalEquations(new double[parts[0]._gram.Length], parts[0].FeatureCount, parts[0].TargetCount);
        foreach (NormalEquations part in parts)
        {
            TensorPrimitives.Add<double>(sum._gram, part._gram, sum._gram);
        }

        return sum;
    }

    public NormalEquations Without(NormalEquations part)
    {
        var rest = new double[_gram.Length];
        TensorPrimitives.Subtract<double>(_gram, part._gram, rest);
        return new NormalEquations(rest, featureCount, targetCount);
    }

    /// <summary>The column that holds a target, for <see cref="Mean"/> and <see cref="Covariance"/>.</summary>
    public int TargetColumn(int target) => featureCount + 1 + target;

    public double Mean(int column) => _gram[(featureCount * _size) + column] / TotalWeight;

    public double Covariance(int left, int right) => (_gram[(left * _size) + right] / TotalWeight) - (Mean(left) * Mean(right));

    /// <summary>The features' covariance matrix, row by row.</summary>
    public double[] FeatureCovariance()
    {
        double[] means = [.. Enumerable.Range(0, featureCount).Select(Mean)];
        var covariance = new double[featureCount * featureCount];
        for (int row = 0; row < featureCount; row++)
        {
            Span<double> destination = covariance.AsSpan(row * featureCount, featureCount);
            TensorPrimitives.Divide(_gram.AsSpan(row * _size, featureCount), TotalWeight, destination);
            TensorPrimitives.MultiplyAdd<double>(means, -means[row], destination, destination);
        }

        return covariance;
    }

    /// <summary>
    /// Minimises mean squared error + <paramref name="penalty"/>·|w|², with a free intercept. Where rounding leaves the
    /// matrix indefinite, the penalty is raised tenfold until it is not.
    /// </summary>
    /// <returns>For each target, its weights followed by its intercept.</returns>
    public double[][] SolveRidge(double penalty)
    {
        Cholesky factor = Factor(penalty);
        var solutions = new double[targetCount][];
        for (int target = 0; target < targetCount; target++)
        {
            var solution = new double[featureCount + 1];
            solutions[target] = solution;
            for (int feature = 0; feature < featureCount; feature++)
            {
                solution[feature] = Covariance(feature, TargetColumn(target));
            }

            factor.SolveInPlace(solution.AsSpan(0, featureCount));
            solution[featureCount] = Mean(TargetColumn(target)) - Enumerable.Range(0, featureCount).Sum(i => solution[i] * Mean(i));
        }

        return solutions;
    }

    private Cholesky Factor(double penalty)
    {
        for (; penalty < 1e30; penalty = Math.Max(10 * penalty, 1e-16))
        {
            double[] matrix = FeatureCovariance();
            for (int i = 0; i < featureCount; i++)
            {
                matrix[(i * featureCount) + i] += penalty;
            }

            if (Cholesky.FactorInPlace(matrix, featureCount) is { } factor)
            {
                return factor;
            }
        }

        throw new InvalidOperationException("The readout cannot be fitted: there are no rows, or they hold NaN.");
    }
}
