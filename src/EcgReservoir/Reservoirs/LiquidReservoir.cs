using EcgReservoir.Reservoirs.Spiking;

namespace EcgReservoir.Reservoirs;

/// <summary>
/// v′ = 0.04v² + 5v + 140 − u + I, u′ = a(bv − u): a liquid of Izhikevich neurons with conductance synapses, fed by an encoder
/// that spikes whenever its input has risen by Delta. It runs on any time series, and one sample lasts 2 ms of the neurons'
/// time. Not thread-safe; <see cref="Fork"/> gives another thread its own state.
/// </summary>
public sealed class LiquidReservoir : IReservoir
{
    private readonly float _delta;
    private readonly SpikeEncoder _encoder = new();
    private readonly Liquid _liquid;
    private readonly Plasticity _plasticity;
    private readonly float[] _spikeCounts;
    private bool _started;

    /// <summary>Makes a liquid at rest, with random connections.</summary>
    /// <param name="excitatoryCount">From 16 to 512. There is one inhibitory neuron for every four.</param>
    /// <param name="delta">The rise that makes one input spike, in the input's unit.</param>
    /// <param name="inputWeight">The encoder's mean weight, up to 0.5. Near 0.05, a steep rise gives one burst.</param>
    /// <param name="seed">Chooses the connections, their weights and their delays.</param>
    public LiquidReservoir(int excitatoryCount, double delta, double inputWeight, int seed)
        : this(CheckedWiring(excitatoryCount, inputWeight, seed), (float)delta)
    {
    }

    private LiquidReservoir(LiquidWiring wiring, float delta)
    {
        _delta =
            delta > 0 && float.IsFinite(delta) ? delta : throw new ArgumentOutOfRangeException(nameof(delta), "Delta must be above 0.");
        _liquid = new Liquid(wiring);
        _plasticity = new Plasticity(_liquid, PlasticityRule.Default);
        _spikeCounts = new float[wiring.NeuronCount];
    }

    /// <summary>The length of an input, which is 1.</summary>
    public int InputCount => 1;

    /// <summary>The length of the state: the excitatory neurons, and then the inhibitory ones.</summary>
    public int UnitCount => _spikeCounts.Length;

    /// <summary>Whether STDP and homeostasis change the weights, which they do every 500 steps. False at first.</summary>
    public bool IsLearning
    {
        get;
        set
        {
            if (field != value)
            {
                _plasticity.Reset();
            }

            field = value;
        }
    }

    /// <summary>Advances by one sample.</summary>
    /// <param name="input">The next sample. NaN and infinities are missing values, and make no input spike.</param>
    /// <returns>How often each neuron spiked during the sample. It is valid until the next step.</returns>
    public ReadOnlySpan<float> Step(float input)
    {
        Span<bool> inputSpikes = stackalloc bool[SpikeEncoder.StepsPerSample];
        if (float.IsFinite(input))
        {
            if (!_started)
            {
                _encoder.Reset(input);
                _started = true;
            }

            _encoder.Encode([input], _delta, inputSpikes);
        }

        ReadOnlySpan<Spike> spikes = _liquid.Run(inputSpikes);
        Array.Clear(_spikeCounts);
        foreach (Spike spike in spikes)
        {
            if (spike.Source < UnitCount)
            {
                _spikeCounts[spike.Source]++;
            }
        }

        if (IsLearning)
        {
            _plasticity.Observe(spikes, inputSpikes.Length);
        }

        return _spikeCounts;
    }

    /// <inheritdoc/>
    public void Step(ReadOnlySpan<double> input, Span<double> state)
    {
        Series.CheckStep(this, input, state);
        Series.Widen(Step((float)input[0]), state);
    }

    /// <inheritdoc/>
    public double[][] Run(ReadOnlySpan<double> inputs) => Series.StatesOf(this, inputs);

    /// <summary>Returns the state to rest, and keeps the weights that were learned.</summary>
    public void Reset()
    {
        _liquid.Rest();
        _plasticity.Reset();
        _started = false;
    }

    /// <summary>Makes a liquid at rest, not learning, with a copy of this one's present weights.</summary>
    public LiquidReservoir Fork() => new(_liquid.Snapshot(), _delta);

    IReservoir IReservoir.Fork() => Fork();

    private static LiquidWiring CheckedWiring(int excitatoryCount, double inputWeight, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(excitatoryCount, LiquidWiring.MinExcitatoryCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(excitatoryCount, LiquidWiring.MaxExcitatoryCount);
        return inputWeight is > 0 and <= InitialWeights.Max
            ? LiquidWiring.Draw(excitatoryCount, InitialWeights.Default with { Input = inputWeight }, seed)
            : throw new ArgumentOutOfRangeException(nameof(inputWeight), "The input weight must be above 0 and at most 0.5.");
    }
}
