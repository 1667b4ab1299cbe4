namespace EcgReservoir.Reservoirs.Spiking;

/// <summary>β, the share of STDP in a weight change, and the rates that homeostasis aims for.</summary>
internal readonly record struct PlasticityRule(double StdpScale, double ExcitatoryTargetHz, double InhibitoryTargetHz)
{
    public static PlasticityRule Default => new(StdpScale: 0.1, ExcitatoryTargetHz: 35, InhibitoryTargetHz: 3.5);
}

/// <summary>
/// Once a second, Δw = (α·w·(1 − R/R_target) + β·ΣΔw_STDP)·K with K = R / (T·(1 + γ·|1 − R/R_target|)), where R is the
/// target neuron's rate over the last T seconds. STDP pairs each spike with the latest one on the synapse's other side.
/// </summary>
internal sealed class Plasticity
{
    private const double Amplitude = 0.1;
    private const double WindowMs = 20;
    private const double Alpha = 0.1;
    private const double Gamma = 50;
    private const double ExcitatoryAveragingSeconds = 10;
    private const double InhibitoryAveragingSeconds = 2;
    private const long Never = long.MinValue / 2;

    // Beyond ten time constants a pair changes nothing that a float weight could hold.
    private static readonly double[] Falloff = [.. Enumerable.Range(0, 10 * (int)WindowMs).Select(lagMs => Math.Exp(-lagMs / WindowMs))];

    private readonly Liquid _liquid;
    private readonly PlasticityRule _rule;
    private readonly Synapse[] _synapses;
    private readonly int[][] _outgoing;
    private readonly int[][] _incoming;
    private readonly double[] _stdpChange;
    private readonly double[] _rateHz;
    private readonly long[] _lastArrival;
    private readonly long[] _previousArrival;
    private readonly long[] _lastSpike;
    private readonly int[] _spikesThisSecond;
    private long _now;

    public Plasticity(Liquid liquid, PlasticityRule rule)
    {
        _liquid = liquid;
        _rule = rule;
        _synapses = [.. liquid.Wiring.Synapses];
        int sources = liquid.Wiring.NeuronCount + 1;
        int[][] GroupBy(Func<Synapse, int> end)
        {
            ILookup<int, int> groups = Enumerable.Range(0, _synapses.Length).ToLookup(index => end(_synapses[index]));
            return [.. Enumerable.Range(0, sources).Select(source => groups[source].ToArray())];
        }

        _outgoing = GroupBy(synapse => synapse.Source);
        _incoming = GroupBy(synapse => synapse.Target);
        _stdpChange = new double[_synapses.Length];
        _lastArrival = new long[_synapses.Length];
        _previousArrival = new long[_synapses.Length];
        _rateHz = new double[sources];
        _lastSpike = new long[sources];
        _spikesThisSecond = new int[sources];
        Reset();
    }

    /// <summary>The STDP window: the change for a target's spike <paramref name="lagMs"/> after a spike reached it.</summary>
    public static double Window(long lagMs, bool inhibitory) =>
        Math.Abs(lagMs) >= Falloff.Length ? 0 : (lagMs > 0 != inhibitory ? Amplitude : -Amplitude) * Falloff[Math.Abs(lagMs)];

    /// <summary>Forgets past spikes and rates.</summary>
    public void Reset()
    {
        Array.Fill(_lastArrival, Never);
        Array.Fill(_previousArrival, Never);
        Array.Fill(_lastSpike, Never);
        Array.Clear(_stdpChange);
        Array.Clear(_rateHz);
        Array.Clear(_spikesThisSecond);
        _now = 0;
    }

    /// <summary>Learns from one run of the liquid. Weights change when the run completes a second.</summary>
    public void Observe(ReadOnlySpan<Spike> spikes, int steps)
    {
        foreach (Spike spike in spikes)
        {
            long time = _now + spike.Step;
            _spikesThisSecond[spike.Source]++;
            _lastSpike[spike.Source] = time;
            foreach (int index in _incoming[spike.Source])
            {
                // The latest spike may still be under way, and then the one before it is the partner.
                long arrival = _lastArrival[index] < time ? _lastArrival[index] : _previousArrival[index];
                _stdpChange[index] += arrival < time ? Window(time - arrival, _liquid.Wiring.IsInhibitory(_synapses[index].Source)) : 0;
            }

            bool inhibitory = _liquid.Wiring.IsInhibitory(spike.Source);
            foreach (int index in _outgoing[spike.Source])
            {
                _previousArrival[index] = _lastArrival[index];
                _lastArrival[index] = time + _synapses[index].DelayMs;
                _stdpChange[index] += Window(_lastSpike[_synapses[index].Target] - _lastArrival[index], inhibitory);
            }
        }

        _now += steps;
        if (_now % Liquid.StepsPerSecond < steps)
        {
            UpdateWeights();
        }
    }

    private void UpdateWeights()
    {
        LiquidWiring wiring = _liquid.Wiring;
        for (int neuron = 0; neuron < wiring.NeuronCount; neuron++)
        {
            bool isInhibitory = wiring.IsInhibitory(neuron);
            double targetHz = isInhibitory ? _rule.InhibitoryTargetHz : _rule.ExcitatoryTargetHz;
            double seconds = isInhibitory ? InhibitoryAveragingSeconds : ExcitatoryAveragingSeconds;
            double secondsSeen = Math.Min(seconds, _now / Liquid.StepsPerSecond);
            double rateHz = _rateHz[neuron] + ((_spikesThisSecond[neuron] - _rateHz[neuron]) / secondsSeen);
            _rateHz[neuron] = rateHz < 1e-9 ? 0 : rateHz;
            double shortfall = 1 - (rateHz / targetHz);
            double k = rateHz / (seconds * (1 + (Gamma * Math.Abs(shortfall))));
            foreach (int index in _incoming[neuron])
            {
                // A neuron that fires too little needs less inhibition, not more.
                ref float weight = ref _liquid.WeightOf(_synapses[index]);
                double scaling = Alpha * weight * (wiring.IsInhibitory(_synapses[index].Source) ? -shortfall : shortfall);
                double change = (scaling + (_rule.StdpScale * _stdpChange[index])) * k;
                weight = (float)Math.Clamp(weight + change, 0, _synapses[index].MaxWeight);
            }
        }

        Array.Clear(_stdpChange);
        Array.Clear(_spikesThisSecond);
    }
}
