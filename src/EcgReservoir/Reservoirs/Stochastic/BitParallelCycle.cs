using System.Numerics;
using System.Runtime.CompilerServices;

namespace EcgReservoir.Reservoirs.Stochastic;

/// <summary>
/// The circuit with all 255 clocks of a period at once. Every register returns to its start after a period, so a stream
/// depends only on its value and is looked up as four 64-bit words. Immutable and thread-safe.
/// </summary>
internal sealed class BitParallelCycle
{
    private const int Values = 256;

    private readonly Pulses[] _inputPulses;
    private readonly Pulses[] _spikePulses;
    private readonly Pulses[] _weightPulses;
    private readonly Pulses _cyclePulses;
    private readonly Pulses _selectsInput;
    private readonly Pulses _selectsNeighbour;
    private readonly float[] _firingRates;

    public BitParallelCycle(StochasticCircuit circuit)
    {
        static Pulses ToPulses(int value, Lfsr register) => Record(register, register, (now, _) => StochasticCircuit.Pulse(value, now));
        _inputPulses = [.. Enumerable.Range(0, Values).Select(value => ToPulses(value, circuit.Input))];
        _weightPulses = [.. circuit.InputWeights.Select(weight => ToPulses(weight, circuit.InputWeight))];
        _cyclePulses = ToPulses(circuit.CycleWeight, circuit.Cycle);
        _spikePulses = [.. Enumerable.Range(0, Values).Select(count =>
            Record(circuit.ThresholdA, circuit.ThresholdB, (a, b) => StochasticCircuit.Fires(count, a, b)))];

        // The unused 256th bit is in neither mask, so it is never counted.
        _selectsInput = Record(circuit.Select, circuit.Select, (now, _) => (now.Value & 1) != 0);
        _selectsNeighbour = Record(circuit.Select, circuit.Select, (now, _) => (now.Value & 1) == 0);
        _firingRates = [.. _spikePulses.Select(spikes => StochasticCircuit.ToBipolar(
            Enumerable.Range(0, Pulses.Words).Sum(word => BitOperations.PopCount(spikes[word]))))];
    }

    public int NeuronCount => _weightPulses.Length;

    /// <summary>For each count, the share of clocks in which a neuron spikes, as a bipolar value: the sigmoid.</summary>
    public ReadOnlySpan<float> FiringRates => _firingRates;

    /// <summary>Runs one evaluation period, like <see cref="ClockedCycle.Step"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(byte input, Span<byte> counts)
    {
        Pulses[] weights = _weightPulses;
        Pulses[] spikePulses = _spikePulses;
        ref readonly Pulses inputPulses = ref _inputPulses[input];
        counts = counts[..weights.Length];
        byte neighbour = counts[^1];
        for (int neuron = 0; neuron < weights.Length; neuron++)
        {
            ref readonly Pulses weight = ref weights[neuron];
            ref readonly Pulses spikes = ref spikePulses[neighbour];
            neighbour = counts[neuron];
            counts[neuron] = (byte)(Count(0, inputPulses, weight, spikes) + Count(1, inputPulses, weight, spikes)
                + Count(2, inputPulses, weight, spikes) + Count(3, inputPulses, weight, spikes));
        }
    }

    private static Pulses Record(Lfsr first, Lfsr second, Func<Lfsr, Lfsr, bool> gate)
    {
        Pulses pulses = default;
        for (int clock = 0; clock < Lfsr.Period; clock++, first = first.Clocked(), second = second.Clocked())
        {
            pulses[clock / 64] |= (gate(first, second) ? 1UL : 0) << (clock % 64);
        }

        return pulses;
    }

    /// <summary>Two XNOR gates, the multiplexer and the counter, for 64 clocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Count(int word, in Pulses input, in Pulses weight, in Pulses spikes) => BitOperations.PopCount(
        (~(input[word] ^ weight[word]) & _selectsInput[word]) | (~(spikes[word] ^ _cyclePulses[word]) & _selectsNeighbour[word]));

    [InlineArray(Words)]
    private struct Pulses
    {
        public const int Words = 4;

        private ulong _word;
    }
}
