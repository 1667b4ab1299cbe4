using System.Runtime.CompilerServices;
using EcgReservoir.Reservoirs.Stochastic;

namespace EcgReservoir.Reservoirs;

/// <summary>
/// x_i(n) = f((±v·u(n) + r·x_{i−1}(n−1)) / 2), computed by bitstream logic: a cycle of 8-bit stochastic neurons in which XNOR
/// gates multiply, a multiplexer adds, and a random threshold makes the sigmoid f, whose slope at 0 is 2. It runs on any
/// time series. Not thread-safe; <see cref="Fork"/> gives another thread its own state.
/// </summary>
public sealed class StochasticReservoir : IReservoir
{
    private readonly BitParallelCycle _cycle;
    private readonly byte[] _counts;
    private readonly float[] _state;

    /// <summary>Makes a reservoir at rest.</summary>
    /// <param name="unitCount">The number of neurons in the cycle, from 1 to 256.</param>
    /// <param name="inputWeight">v, from −1 to 1.</param>
    /// <param name="cycleWeight">r, from −1 to 1.</param>
    /// <param name="seed">Chooses the signs of the input weights, and the shift registers.</param>
    public StochasticReservoir(int unitCount, double inputWeight, double cycleWeight, int seed)
        : this(new BitParallelCycle(CheckedCircuit(unitCount, inputWeight, cycleWeight, seed)))
    {
    }

    private StochasticReservoir(BitParallelCycle cycle)
    {
        _cycle = cycle;
        _counts = new byte[cycle.NeuronCount];
        _state = new float[cycle.NeuronCount];
        Reset();
    }

    /// <summary>The length of an input, which is 1.</summary>
    public int InputCount => 1;

    /// <summary>The length of the state.</summary>
    public int UnitCount => _counts.Length;

    /// <summary>Advances one evaluation period of 255 clocks.</summary>
    /// <param name="input">u(n), rounded to 8 bits. Values beyond ±1 clip. NaN and infinities are missing values, and count as 0.</param>
    /// <returns>x(n): each neuron's firing rate, from −1 (never) to 1 (every clock). It is valid until the next step.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> Step(float input)
    {
        byte[] counts = _counts;
        float[] state = _state;
        _cycle.Step(StochasticCircuit.ToByte(float.IsFinite(input) ? input : 0), counts);
        ReadOnlySpan<float> rates = _cycle.FiringRates;
        for (int neuron = 0; neuron < counts.Length; neuron++)
        {
            state[neuron] = rates[counts[neuron]];
        }

        return state;
    }

    /// <inheritdoc/>
    public void Step(ReadOnlySpan<double> input, Span<double> state)
    {
        Series.CheckStep(this, input, state);

        // Clipped first, so that a value too large for a float does not pass for a missing one.
        Series.Widen(Step(double.IsFinite(input[0]) ? (float)Math.Clamp(input[0], -1, 1) : 0), state);
    }

    /// <inheritdoc/>
    public double[][] Run(ReadOnlySpan<double> inputs) => Series.StatesOf(this, inputs);

    /// <summary>Returns the state to rest.</summary>
    public void Reset() => Array.Fill(_counts, StochasticCircuit.RestCount);

    /// <summary>Makes a reservoir at rest that shares this one's circuit.</summary>
    public StochasticReservoir Fork() => new(_cycle);

    IReservoir IReservoir.Fork() => Fork();

    private static StochasticCircuit CheckedCircuit(int unitCount, double inputWeight, double cycleWeight, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(unitCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(unitCount, StochasticCircuit.MaxNeurons);
        return Math.Abs(inputWeight) <= 1 && Math.Abs(cycleWeight) <= 1
            ? StochasticCircuit.Draw(unitCount, inputWeight, cycleWeight, seed)
            : throw new ArgumentException("The input and cycle weights must be from -1 to 1, the range of a bipolar stream.");
    }
}
