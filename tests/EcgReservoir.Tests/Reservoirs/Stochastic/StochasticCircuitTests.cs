using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs.Stochastic;

namespace EcgReservoir.Tests.Reservoirs.Stochastic;

public sealed class StochasticCircuitTests
{
    [Fact]
    public void Every_register_visits_all_255_values_and_returns_to_its_start()
    {
        foreach (byte taps in Lfsr.MaximalTaps)
        {
            Lfsr[] period = Period(new Lfsr(taps, 1));

            period.Select(register => (int)register.Value).Order().Should().Equal(Enumerable.Range(1, 255));
            period[^1].Clocked().Should().Be(period[0]);
        }
    }

    [Fact]
    public void A_value_becomes_exactly_that_many_pulses()
    {
        Lfsr[] period = Period(StochasticCircuit.Draw(2, 1, 1, seed: 1).Input);

        Enumerable.Range(0, 256).Select(value => period.Count(register => StochasticCircuit.Pulse(value, register)))
            .Should().Equal(Enumerable.Range(0, 256));
    }

    [Fact]
    public void Xnor_multiplies_streams_from_different_registers_but_not_from_the_same()
    {
        var circuit = StochasticCircuit.Draw(2, 1, 1, seed: 1);
        double[] values = [-0.9, -0.5, 0, 0.3, 0.8];
        double WorstError(Lfsr first, Lfsr second) =>
            values.SelectMany(_ => values, (x, y) => Math.Abs((x * y) - StochasticCircuit.ToBipolar(
            Period(first).Zip(Period(second)).Count(now => StochasticCircuit.Pulse(StochasticCircuit.ToByte(x), now.First)
                == StochasticCircuit.Pulse(StochasticCircuit.ToByte(y), now.Second))))).Max();

        WorstError(circuit.Input, circuit.InputWeight).Should().BeLessThan(0.15);
        WorstError(circuit.Input, circuit.Input).Should().BeGreaterThan(0.9);
    }

    [Fact]
    public void The_random_threshold_makes_a_sigmoid_with_slope_two()
    {
        float[] rates = new BitParallelCycle(StochasticCircuit.Draw(2, 1, 1, seed: 1)).FiringRates.ToArray();

        rates.Should().BeInAscendingOrder();
        foreach ((int count, float rate) in rates.Index())
        {
            float z = StochasticCircuit.ToBipolar(count);
            rate.Should().BeApproximately(z * (2 - Math.Abs(z)), 0.12f);
        }
    }

    [Theory, Trait(Traits.Category, Traits.Simd)]
    [InlineData(20, 0.9, 0.6, 1)]
    [InlineData(1, 1, -1, 2)]
    [InlineData(37, 0.2, 1, 3)]
    public void The_bit_parallel_path_equals_the_clocked_circuit_bit_for_bit(int neurons, double inputWeight, double cycleWeight, int seed)
    {
        var circuit = StochasticCircuit.Draw(neurons, inputWeight, cycleWeight, seed);
        var clocked = new ClockedCycle(circuit);
        var parallel = new BitParallelCycle(circuit);
        var expected = new byte[neurons];
        var actual = new byte[neurons];
        var spikes = new bool[neurons * Lfsr.Period];
        int[] inputs = [.. Enumerable.Range(0, 256), .. Enumerable.Range(0, 256)];
        new SeededRandom(seed, "inputs").Shuffle(inputs.AsSpan(256));
        foreach (int input in inputs)
        {
            float rate = parallel.FiringRates[actual[0]];
            clocked.Step((byte)input, expected, spikes);
            parallel.Step((byte)input, actual);

            actual.Should().Equal(expected);
            rate.Should().Be(StochasticCircuit.ToBipolar(spikes.AsSpan(0, Lfsr.Period).Count(true)));
        }
    }

    private static Lfsr[] Period(Lfsr register) => [.. Enumerable.Range(0, Lfsr.Period).Select(_ => register = register.Clocked())];
}
