using System.Numerics.Tensors;

namespace EcgReservoir.Numerics;

/// <summary>
/// Minimises ½·mean squared error + λ·Σ|w|, with a free intercept, from the Gram matrix. It is an active-set method: solve
/// exactly on the kept features, drop one whose sign would flip, add the one that the residual needs most. Coordinate descent
/// would take millions of sweeps on features as collinear as a delay reservoir's.
/// </summary>
internal sealed class Lasso
{
    // Relative to a feature's variance. It keeps the factor defined when features are duplicates.
    private const double Jitter = 1e-12;

    // Relative to λ: a feature that pulls no harder than this beyond the penalty stays out.
    private const double Slack = 1e-6;

    // Rounding could make the method cycle; a real solve takes a few steps for each kept feature.
    private const int MaxStepsPerFeature = 50;

    private readonly int _size;
    private readonly double _penalty;
    private readonly double[] _covariance;
    private readonly double[] _targetCovariance;
    private readonly double[] _weights;
    private readonly double[] _scratch;
    private readonly List<(int Feature, int Sign)> _kept = [];
    private readonly UpdatableCholesky _factor;

    private Lasso(NormalEquations equations, double penalty)
    {
        _size = equations.FeatureCount;
        _penalty = penalty;
        _covariance = equations.FeatureCovariance();
        _targetCovariance = TargetCovariance(equations);
        _weights = new double[_size];
        _scratch = new double[_size];
        _factor = new UpdatableCholesky(_size);
    }

    /// <summary>The smallest λ at which every weight is zero.</summary>
    public static double MaxPenalty(NormalEquations equations) => TargetCovariance(equations).Max(Math.Abs);

    /// <summary>Fits the first target, and returns the weights followed by the intercept.</summary>
    public static double[] Solve(NormalEquations equations, double penalty)
    {
        var lasso = new Lasso(equations, penalty);
        for (int step = 0; step < MaxStepsPerFeature * lasso._size && lasso.TryAddFeature(); step++)
        {
            while (!lasso.TryReachOptimumOfKept())
            {
                step++;
            }
        }

        double meanOutput = lasso._weights.Select((weight, feature) => weight * equations.Mean(feature)).Sum();
        return [.. lasso._weights, equations.Mean(equations.TargetColumn(0)) - meanOutput];
    }

    private static double[] TargetCovariance(NormalEquations equations) =>
        [.. Enumerable.Range(0, equations.FeatureCount).Select(feature => equations.Covariance(feature, equations.TargetColumn(0)))];

    private bool TryAddFeature()
    {
        Span<double> pull = _scratch;
        _targetCovariance.CopyTo(pull);
        foreach ((int feature, _) in _kept)
        {
            TensorPrimitives.MultiplyAdd<double>(_covariance.AsSpan(feature * _size, _size), -_weights[feature], pull, pull);
        }

        foreach ((int feature, _) in _kept)
        {
            pull[feature] = 0;
        }

        int best = TensorPrimitives.IndexOfMaxMagnitude<double>(pull);
        if (!(Math.Abs(pull[best]) > _penalty * (1 + Slack)))
        {
            return false;
        }

        int sign = Math.Sign(pull[best]);
        for (int i = 0; i < _kept.Count; i++)
        {
            _scratch[i] = _covariance[(best * _size) + _kept[i].Feature];
        }

        double variance = _covariance[(best * _size) + best];
        if (!(variance > 0))
        {
            return false;
        }

        _factor.Append(_scratch.AsSpan(0, _kept.Count), variance, Jitter * variance);
        _kept.Add((best, sign));
        return true;
    }

    /// <summary>Moves toward the optimum for the kept signs. If a weight reaches zero first, it stops there and drops it.</summary>
    private bool TryReachOptimumOfKept()
    {
        Span<double> goal = _scratch.AsSpan(0, _kept.Count);
        for (int i = 0; i < goal.Length; i++)
        {
            goal[i] = _targetCovariance[_kept[i].Feature] - (_penalty * _kept[i].Sign);
        }

        _factor.SolveInPlace(goal);
        double fraction = 1;
        int dropped = -1;
        for (int i = 0; i < goal.Length; i++)
        {
            double weight = _weights[_kept[i].Feature];
            if (goal[i] * _kept[i].Sign < 0 && weight / (weight - goal[i]) < fraction)
            {
                fraction = weight / (weight - goal[i]);
                dropped = i;
            }
        }

        for (int i = 0; i < goal.Length; i++)
        {
            ref double weight = ref _weights[_kept[i].Feature];
            weight = i == dropped ? 0 : weight + (fraction * (goal[i] - weight));
        }

        if (dropped >= 0)
        {
            _kept.RemoveAt(dropped);
            _factor.Remove(dropped);
        }

        return dropped < 0;
    }
}
