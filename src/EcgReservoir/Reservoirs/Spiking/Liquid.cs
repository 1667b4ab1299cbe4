using System.Numerics;
using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Reservoirs.Spiking;

/// <summary>
/// v′ = 0.04v² + 5v + 140 − u + I and u′ = a(bv − u), with v ← c and u ← u + d at 30 mV: regular-spiking excitatory and
/// fast-spiking inhibitory Izhikevich neurons, coupled by AMPA, NMDA, GABAa and GABAb conductances. A step is 1 ms.
/// </summary>
internal sealed class Liquid
{
    public const int StepsPerSecond = 1000;
    public const int MaxRunSteps = 100;

    private const float PeakMv = 30;
    private const float ResetMv = -65;
    private const float RestMv = -70;
    private const float GabaAReversalMv = -70;
    private const float GabaBReversalMv = -90;
    private const float Sensitivity = 0.2f;

    // a and d of the two kinds of neuron.
    private const float RegularRecoveryRate = 0.02f;
    private const float RegularRecoveryJump = 8;
    private const float FastSpikingRecoveryRate = 0.1f;
    private const float FastSpikingRecoveryJump = 2;

    // Added at every decay, so that an idle conductance settles here and never becomes denormal.
    private const float ConductanceFloor = 1e-20f;

    // The state is stored in blocks of 16 neurons, so that every variable lies at a constant offset.
    private const int Block = Simd.MaxFloatLanes;
    private const int V = 0;
    private const int U = Block;
    private const int Ampa = 2 * Block;
    private const int Nmda = 3 * Block;
    private const int GabaA = 4 * Block;
    private const int GabaB = 5 * Block;
    private const int RecoveryRate = 6 * Block;
    private const int RecoveryJump = 7 * Block;
    private const int Variables = 8;

    private static readonly float AmpaDecay = Decay(5);
    private static readonly float NmdaDecay = Decay(150);
    private static readonly float GabaADecay = Decay(6);
    private static readonly float GabaBDecay = Decay(150);

    private readonly int _paddedCount;
    private readonly AlignedArray<float> _state;

    // One dense row for each source and delay: a spike is then a few vector additions.
    private readonly AlignedArray<float> _weights;

    // The spikes of the step before a run, which are still under way, and then those of the run.
    private readonly Spike[] _spikes;
    private int _lastStepStart;
    private int _spikeCount;

    public Liquid(LiquidWiring wiring)
    {
        Wiring = wiring;
        _paddedCount = Simd.PadToLanes(wiring.NeuronCount);
        _state = new AlignedArray<float>(_paddedCount * Variables);
        _weights = new AlignedArray<float>((wiring.NeuronCount + 1) * LiquidWiring.MaxDelayMs * _paddedCount);
        _spikes = new Spike[(MaxRunSteps + 1) * (wiring.NeuronCount + 1)];
        RestoreWeights();
        Rest();
    }

    /// <summary>The connections with their initial weights.</summary>
    public LiquidWiring Wiring { get; }

    /// <summary>The present weight of one of the wiring's synapses.</summary>
    public ref float WeightOf(in Synapse synapse) => ref _weights.Span[RowStart(synapse.Source, synapse.DelayMs) + synapse.Target];

    /// <summary>The connections with their present weights.</summary>
    public LiquidWiring Snapshot() =>
        Wiring with { Synapses = [.. Wiring.Synapses.Select(synapse => synapse with { Weight = WeightOf(synapse) })] };

    /// <summary>Forgets what was learned.</summary>
    public void RestoreWeights()
    {
        for (int i = 0; i < Wiring.Synapses.Count; i++)
        {
            WeightOf(Wiring.Synapses[i]) = Wiring.Synapses[i].Weight;
        }
    }

    /// <summary>Returns the neurons to rest and keeps the weights.</summary>
    public void Rest()
    {
        Span<float> state = _state.Span;
        state.Clear();
        for (int neuron = 0; neuron < _paddedCount; neuron++)
        {
            Span<float> own = state[((neuron / Block * Block * Variables) + (neuron % Block))..];
            own[V] = RestMv;
            own[U] = Sensitivity * RestMv;
            own[RecoveryRate] = Wiring.IsInhibitory(neuron) ? FastSpikingRecoveryRate : RegularRecoveryRate;
            own[RecoveryJump] = Wiring.IsInhibitory(neuron) ? FastSpikingRecoveryJump : RegularRecoveryJump;
        }

        _lastStepStart = 0;
        _spikeCount = 0;
    }

    /// <summary>Advances one step for each element of <paramref name="input"/>, at most <see cref="MaxRunSteps"/>.</summary>
    /// <returns>The spikes in time order, the input's among them. They are valid until the next run.</returns>
    public ReadOnlySpan<Spike> Run(ReadOnlySpan<bool> input)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(input.Length, MaxRunSteps);
        int carried = _spikeCount - _lastStepStart;
        _spikes.AsSpan(_lastStepStart, carried).CopyTo(_spikes);
        _lastStepStart = 0;
        _spikeCount = carried;
        var kernel = new Kernel(this, input);
        Simd.Run(ref kernel);
        return _spikes.AsSpan(carried, _spikeCount - carried);
    }

    private static float Decay(double timeConstantMs) => (float)Math.Exp(-1 / timeConstantMs);

    private int RowStart(int source, int delayMs) => ((source * LiquidWiring.MaxDelayMs) + delayMs - 1) * _paddedCount;

    private readonly ref struct Kernel(Liquid liquid, ReadOnlySpan<bool> input) : ISimdKernel<float>
    {
        private readonly ReadOnlySpan<bool> _input = input;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            Spike[] spikes = liquid._spikes;
            int paddedCount = liquid._paddedCount;
            int previousStart = liquid._lastStepStart;
            int count = liquid._spikeCount;
            ref float state = ref liquid._state.First;
            ReadOnlySpan<bool> input = _input;
            for (int step = 0; step < input.Length;)
            {
                // Most steps have no spike and none under way, and stay inside this call.
                int start = count;
                step = Integrate<TLanes>(ref state, paddedCount, input, step, untilSpike: previousStart == start);
                count = Fire<TLanes>(ref state, paddedCount, spikes, count, step);
                if (input[step])
                {
                    spikes[count] = new Spike(step, liquid.Wiring.InputSource);
                    count++;
                }

                for (int i = previousStart; i < count; i++)
                {
                    Deliver<TLanes>(ref state, spikes[i].Source, delayMs: i < start ? 2 : 1);
                }

                previousStart = start;
                step++;
            }

            liquid._lastStepStart = previousStart;
            liquid._spikeCount = count;
        }

        /// <summary>Integrates one step, or goes on to the first one with a spike. Returns the last step taken.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static int Integrate<TLanes>(ref float state, int paddedCount, ReadOnlySpan<bool> input, int step, bool untilSpike)
            where TLanes : struct, ILanes<TLanes, float>
        {
            TLanes ampaDecay = TLanes.Broadcast(AmpaDecay);
            TLanes nmdaDecay = TLanes.Broadcast(NmdaDecay);
            TLanes gabaADecay = TLanes.Broadcast(GabaADecay);
            TLanes gabaBDecay = TLanes.Broadcast(GabaBDecay);
            TLanes floor = TLanes.Broadcast(ConductanceFloor);
            TLanes peak = TLanes.Broadcast(PeakMv);
            TLanes lowest = TLanes.Broadcast(GabaBReversalMv);
            TLanes curvature = TLanes.Broadcast(0.02f);
            for (; ; step++)
            {
                TLanes highest = lowest;
                for (int neuron = 0; neuron < paddedCount; neuron += TLanes.Count)
                {
                    ref float own = ref At<TLanes>(ref state, neuron);
                    TLanes v = TLanes.Load(ref own, V);
                    TLanes u = TLanes.Load(ref own, U);
                    TLanes ampa = TLanes.Load(ref own, Ampa);
                    TLanes nmda = TLanes.Load(ref own, Nmda);
                    TLanes gabaA = TLanes.Load(ref own, GabaA);
                    TLanes gabaB = TLanes.Load(ref own, GabaB);

                    // Magnesium blocks NMDA near rest. With I held, a half step of Euler is v ← 0.02v² + slope·v + offset.
                    TLanes depolarised = v + TLanes.Broadcast(80);
                    TLanes open = depolarised * depolarised / TLanes.MultiplyAdd(depolarised, depolarised, TLanes.Broadcast(3600));
                    TLanes slope = TLanes.MultiplyAdd(ampa + gabaA + gabaB, TLanes.Broadcast(-0.5f), TLanes.Broadcast(3.5f));
                    slope = TLanes.MultiplyAdd(nmda * TLanes.Broadcast(-0.5f), open, slope);
                    TLanes offset = TLanes.MultiplyAdd(u, TLanes.Broadcast(-0.5f), TLanes.Broadcast(70));
                    offset = TLanes.MultiplyAdd(gabaA, TLanes.Broadcast(GabaAReversalMv / 2), offset);
                    offset = TLanes.MultiplyAdd(gabaB, TLanes.Broadcast(GabaBReversalMv / 2), offset);
                    v = TLanes.Max(TLanes.Min(TLanes.MultiplyAdd(TLanes.MultiplyAdd(v, curvature, slope), v, offset), peak), lowest);
                    v = TLanes.Max(TLanes.Min(TLanes.MultiplyAdd(TLanes.MultiplyAdd(v, curvature, slope), v, offset), peak), lowest);
                    u = TLanes.MultiplyAdd((v * TLanes.Broadcast(Sensitivity)) - u, TLanes.Load(ref own, RecoveryRate), u);
                    highest = TLanes.Max(highest, v);

                    TLanes.Store(v, ref own, V);
                    TLanes.Store(u, ref own, U);
                    TLanes.Store(TLanes.MultiplyAdd(ampa, ampaDecay, floor), ref own, Ampa);
                    TLanes.Store(TLanes.MultiplyAdd(nmda, nmdaDecay, floor), ref own, Nmda);
                    TLanes.Store(TLanes.MultiplyAdd(gabaA, gabaADecay, floor), ref own, GabaA);
                    TLanes.Store(TLanes.MultiplyAdd(gabaB, gabaBDecay, floor), ref own, GabaB);
                }

                if (!untilSpike || input[step] || step + 1 == input.Length || TLanes.MaskBits(AtPeak(highest)) != 0)
                {
                    return step;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int Fire<TLanes>(ref float state, int paddedCount, Spike[] spikes, int count, int step)
            where TLanes : struct, ILanes<TLanes, float>
        {
            for (int neuron = 0; neuron < paddedCount; neuron += TLanes.Count)
            {
                ref float own = ref At<TLanes>(ref state, neuron);
                TLanes v = TLanes.Load(ref own, V);
                TLanes fired = AtPeak(v);
                TLanes.Store(TLanes.Select(fired, TLanes.Broadcast(ResetMv), v), ref own, V);
                TLanes.Store(TLanes.Load(ref own, U) + (fired & TLanes.Load(ref own, RecoveryJump)), ref own, U);
                for (ulong bits = TLanes.MaskBits(fired); bits != 0; bits &= bits - 1)
                {
                    spikes[count] = new Spike(step, neuron + BitOperations.TrailingZeroCount(bits));
                    count++;
                }
            }

            return count;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TLanes AtPeak<TLanes>(TLanes v)
            where TLanes : struct, ILanes<TLanes, float> => TLanes.GreaterThan(v, TLanes.Broadcast(PeakMv - 2e-6f));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ref float At<TLanes>(ref float state, int neuron)
            where TLanes : struct, ILanes<TLanes, float> => ref Unsafe.Add(
                ref state, TLanes.Count == Block ? neuron * Variables : ((neuron & -Block) * Variables) + (neuron & (Block - 1)));

        /// <summary>A spike opens both the fast and the slow channel of its kind.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Deliver<TLanes>(ref float state, int source, int delayMs)
            where TLanes : struct, ILanes<TLanes, float>
        {
            ref float row = ref Unsafe.Add(ref liquid._weights.First, liquid.RowStart(source, delayMs));
            bool isInhibitory = liquid.Wiring.IsInhibitory(source);
            int fast = isInhibitory ? GabaA : Ampa;
            int slow = isInhibitory ? GabaB : Nmda;
            for (int neuron = 0, paddedCount = liquid._paddedCount; neuron < paddedCount; neuron += TLanes.Count)
            {
                ref float own = ref At<TLanes>(ref state, neuron);
                TLanes weight = TLanes.Load(ref row, neuron);
                TLanes.Store(TLanes.Load(ref own, fast) + weight, ref own, fast);
                TLanes.Store(TLanes.Load(ref own, slow) + weight, ref own, slow);
            }
        }
    }
}
