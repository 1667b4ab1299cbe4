using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs;
using EcgReservoir.Tests.Numerics;

namespace EcgReservoir.Tests.Reservoirs;

public sealed class RingReservoirTests
{
    [Theory]
    [Trait(Traits.Category, Traits.Simd)]
    [InlineData(1, 1)]
    [InlineData(3, 16)]
    [InlineData(7, 37)]
    [InlineData(63, 128)]
    [InlineData(63, 1000)]
    public void Its_states_follow_the_update_equation(int inputs, int units)
    {
        const double InputGain = 0.3;
        const double FeedbackGain = 0.8;
        var ring = new RingReservoir(inputs, units, InputGain, FeedbackGain, seed: 5, member: 2);
        double[][] weights = [.. new SeededRandom(5, "ring input weights", 2).Uniform(units * (inputs + 1)).Chunk(inputs + 1)];
        var random = new SeededRandom(1, "inputs");
        var state = new double[units];
        for (int step = 0; step < 20; step++)
        {
            float[] input = random.UniformFloats(inputs);
            double[] previous = state;
            state = [.. weights.Select((row, unit) =>
            {
                double drive = row[^1] + input.Zip(row, (x, w) => x * w).Sum();
                double z = (InputGain * drive) + (FeedbackGain * previous[(unit + units - 1) % units]);
                return (1 / (1 + Math.Exp(-4 * z))) - 0.5;
            })];

            ring.Step(input).ToArray().Should().Equal(state, (actual, expected) => Math.Abs(actual - expected) < 5e-5);
        }
    }

    [Fact]
    public void A_fork_and_a_reset_both_start_at_rest()
    {
        var ring = new RingReservoir(2, 50, 0.5, 0.9, seed: 1);
        float[] first = ring.Step([1, -1]).ToArray();

        ring.Fork().Step([1, -1]).ToArray().Should().Equal(first);
        ring.Step([1, -1]).ToArray().Should().NotEqual(first);
        ring.Reset();
        ring.Step([1, -1]).ToArray().Should().Equal(first);
    }

    [Fact]
    public void It_forgets_its_start()
    {
        var ring = new RingReservoir(1, 30, 0.5, 0.5, seed: 1);
        RingReservoir disturbed = ring.Fork();
        disturbed.Step([10]);
        for (int step = 0; step < 30; step++)
        {
            ring.Step([step % 3]);
            disturbed.Step([step % 3]);
        }

        disturbed.Step([0]).ToArray().Should().Equal(ring.Step([0]).ToArray(), (left, right) => Math.Abs(left - right) < 1e-6);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    public void An_input_that_is_not_finite_counts_as_zero(float value)
    {
        var ring = new RingReservoir(2, 20, 0.5, 0.5, seed: 1);

        ring.Step([1, value]).ToArray().Should().Equal(ring.Fork().Step([1, 0]).ToArray());
    }

    [Fact]
    [Trait(Traits.Category, Traits.Simd)]
    public void A_batch_gives_the_bits_of_single_steps()
    {
        var ring = new RingReservoir(9, 200, 0.2, 0.5, seed: 1);
        float[] inputs = new SeededRandom(1, "inputs").UniformFloats(9 * 75);
        List<float> states = [];

        ring.Fork().Run(inputs, (_, state) => states.AddRange(state));

        states.Should().Equal(inputs.Chunk(9).SelectMany(input => ring.Step(input).ToArray()));
    }

    [Theory]
    [InlineData(0, 10, 0.1)]
    [InlineData(3, 0, 0.1)]
    [InlineData(3, 10, double.NaN)]
    public void Impossible_settings_are_refused(int inputs, int units, double gain) =>
        FluentActions.Invoking(() => new RingReservoir(inputs, units, gain, 0.2, seed: 1)).Should().Throw<ArgumentException>();
}
