namespace EcgReservoir.Reservoirs.Stochastic;

/// <summary>The circuit simulated gate by gate and clock by clock. It defines what <see cref="BitParallelCycle"/> must compute.</summary>
internal sealed class ClockedCycle(StochasticCircuit circuit)
{
    private readonly byte[] _inputWeights = [.. circuit.InputWeights];
    private Lfsr _input = circuit.Input;
    private Lfsr _inputWeight = circuit.InputWeight;
    private Lfsr _cycle = circuit.Cycle;
    private Lfsr _select = circuit.Select;
    private Lfsr _thresholdA = circuit.ThresholdA;
    private Lfsr _thresholdB = circuit.ThresholdB;

    /// <summary>Runs one evaluation period of 255 clocks.</summary>
    /// <param name="input">The input, held for the period.</param>
    /// <param name="counts">Each neuron's register: the count of the previous period, which this one replaces.</param>
    /// <param name="spikes">Receives each neuron's output in each clock, a neuron at a time, unless it is empty.</param>
    public void Step(byte input, Span<byte> counts, Span<bool> spikes = default)
    {
        Span<byte> counters = stackalloc byte[counts.Length];
        for (int clock = 0; clock < Lfsr.Period; clock++)
        {
            bool inputPulse = StochasticCircuit.Pulse(input, _input);
            bool cyclePulse = StochasticCircuit.Pulse(circuit.CycleWeight, _cycle);
            bool selectsInput = (_select.Value & 1) != 0;
            bool neighbourSpike = StochasticCircuit.Fires(counts[^1], _thresholdA, _thresholdB);
            for (int neuron = 0; neuron < counts.Length; neuron++)
            {
                // XNOR multiplies two bipolar streams, and the multiplexer halves their sum.
                bool weightedInput = inputPulse == StochasticCircuit.Pulse(_inputWeights[neuron], _inputWeight);
                bool weightedNeighbour = neighbourSpike == cyclePulse;
                counters[neuron] += (byte)((selectsInput ? weightedInput : weightedNeighbour) ? 1 : 0);
                neighbourSpike = StochasticCircuit.Fires(counts[neuron], _thresholdA, _thresholdB);
                if (!spikes.IsEmpty)
                {
                    spikes[(neuron * Lfsr.Period) + clock] = neighbourSpike;
                }
            }

            _input = _input.Clocked();
            _inputWeight = _inputWeight.Clocked();
            _cycle = _cycle.Clocked();
            _select = _select.Clocked();
            _thresholdA = _thresholdA.Clocked();
            _thresholdB = _thresholdB.Clocked();
        }

        counters.CopyTo(counts);
    }
}
