namespace EcgReservoir.Reservoirs;

/// <summary>
/// Solves y′(t) = F(t, y(t), y at earlier times) from t = 0, by the classical Runge-Kutta method with a fixed step. Earlier values
/// come from the method's own cubic interpolant, so there may be any number of delays, fixed or varying, of one step or more.
/// The error is of fourth order if F jumps only between steps. Not thread-safe.
/// </summary>
public sealed class DelayEquationSolver
{
    // In steps: how far rounding may carry a time outside the stored past.
    private const double Tolerance = 1e-6;
    private const int MaxStoredSteps = 50_000_000;

    private readonly Func<double, double, Func<double, double>, double> _derivative;
    private readonly Func<double, double> _history;
    private readonly Func<double, double> _valueAt;
    private readonly double _stepSize;
    private readonly Cubic[] _past;
    private long _steps;

    /// <summary>Starts at t = 0, with y = <paramref name="history"/>(0).</summary>
    /// <param name="derivative">F, from t, y(t) and a function that gives y at an earlier time.</param>
    /// <param name="history">y(t) for t ≤ 0.</param>
    /// <param name="stepSize">The step, in the unit of t.</param>
    /// <param name="maxDelay">The furthest that F looks back: at most 50 million steps.</param>
    public DelayEquationSolver(
        Func<double, double, Func<double, double>, double> derivative, Func<double, double> history, double stepSize, double maxDelay)
    {
        ArgumentNullException.ThrowIfNull(derivative);
        ArgumentNullException.ThrowIfNull(history);
        if (!(double.IsFinite(stepSize) && stepSize > 0 && maxDelay >= 0 && maxDelay / stepSize <= MaxStoredSteps))
        {
            throw new ArgumentException("The step must be above zero, and the longest delay from zero to 50 million steps.");
        }

        _derivative = derivative;
        _history = history;
        _valueAt = ValueAt;
        _stepSize = stepSize;
        _past = new Cubic[(int)Math.Ceiling(maxDelay / stepSize) + 1];
        Value = history(0);
    }

    /// <summary>The time reached.</summary>
    public double Time => _steps * _stepSize;

    /// <summary>y at <see cref="Time"/>.</summary>
    public double Value { get; private set; }

    /// <summary>Takes one step, and returns the new <see cref="Value"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">F looked back by less than a step, or beyond the longest delay.</exception>
    public double Step()
    {
        double t = Time;
        double y = Value;
        double h = _stepSize;
        double k1 = h * _derivative(t, y, _valueAt);
        double k2 = h * _derivative(t + (h / 2), y + (k1 / 2), _valueAt);
        double k3 = h * _derivative(t + (h / 2), y + (k2 / 2), _valueAt);
        double k4 = h * _derivative(t + h, y + k3, _valueAt);
        var piece = new Cubic(y, k1, k2 + k3 - (1.5 * k1) - (0.5 * k4), (k1 - k2 - k3 + k4) * 2 / 3);
        _past[_steps % _past.Length] = piece;
        _steps++;
        Value = piece.At(1);
        return Value;
    }

    private double ValueAt(double time)
    {
        double position = time / _stepSize;
        double tolerance = Tolerance + (1e-14 * _steps);
        if (!(position <= _steps + tolerance && position >= _steps - _past.Length))
        {
            throw new ArgumentOutOfRangeException(nameof(time), "A delay must be at least one step, and at most the longest delay given.");
        }

        if (position <= 0 || _steps == 0)
        {
            return _history(Math.Min(time, 0));
        }

        long step = Math.Min((long)position, _steps - 1);
        return _past[step % _past.Length].At(position - step);
    }

    private readonly record struct Cubic(double C0, double C1, double C2, double C3)
    {
        public double At(double fraction) => C0 + (fraction * (C1 + (fraction * (C2 + (fraction * C3)))));
    }
}
