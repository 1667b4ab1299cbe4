namespace EcgReservoir.Reservoirs;

/// <summary>
/// T·q′(t) = −q(t) + f(Σ gₖ·q(t − k·τ) + InputGain·mask(t)·u(t) + Bias): one node with delayed feedback. Each input sample is
/// held for τ, and q is read N times in that period, as the states of N virtual nodes. It runs on any time series, in double
/// precision. Not thread-safe; <see cref="Fork"/> gives another thread its own state.
/// </summary>
public sealed class DelayReservoir : IReservoir
{
    private readonly DelayReservoirOptions _options;
    private readonly double[] _state;
    private IDelayDynamics _dynamics;

    /// <summary>Makes a reservoir whose past is all zero.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public DelayReservoir(DelayReservoirOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();
        _options = options with { FeedbackGains = [.. options.FeedbackGains], Mask = options.Mask?.ToArray() };
        _state = new double[options.NodeCount];
        _dynamics = CreateDynamics();
    }

    /// <summary>The length of an input, which is 1.</summary>
    public int InputCount => 1;

    /// <summary>The length of the state: one value for each virtual node.</summary>
    public int UnitCount => _state.Length;

    /// <summary>Advances by one input sample. NaN and infinities are missing values, and count as 0.</summary>
    /// <returns>The virtual nodes' states. They are valid until the next step.</returns>
    public ReadOnlySpan<double> Step(double input)
    {
        _dynamics.Step(double.IsFinite(input) ? input : 0, _state);
        return _state;
    }

    /// <inheritdoc/>
    public void Step(ReadOnlySpan<double> input, Span<double> state)
    {
        Series.CheckStep(this, input, state);
        Step(input[0]).CopyTo(state);
    }

    /// <inheritdoc/>
    public double[][] Run(ReadOnlySpan<double> inputs) => Series.StatesOf(this, inputs);

    /// <summary>Returns to the start: an empty loop, and the same noise again.</summary>
    public void Reset() => _dynamics = CreateDynamics();

    /// <summary>Makes a reservoir at rest with this one's options.</summary>
    public DelayReservoir Fork() => new(_options);

    IReservoir IReservoir.Fork() => Fork();

    private IDelayDynamics CreateDynamics() =>
        _options.SolverSubSteps > 0 ? new SolvedDelayLoop(_options) : new DelayLoop<double>(_options);
}

/// <summary>A way to integrate the reservoir's equation over one input sample.</summary>
internal interface IDelayDynamics
{
    void Step(double input, Span<double> state);
}
