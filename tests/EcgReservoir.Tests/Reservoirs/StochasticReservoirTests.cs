using EcgReservoir.Reservoirs;

namespace EcgReservoir.Tests.Reservoirs;

public sealed class StochasticReservoirTests
{
    private static readonly float[] Wave = [.. Enumerable.Range(0, 100).Select(n => MathF.Sin(n * 0.3f))];

    [Fact]
    public void It_follows_its_equation_within_the_error_of_255_clocks()
    {
        static double Sigmoid(double z) => z * (2 - Math.Abs(z));
        float[][] states = Run(new StochasticReservoir(20, 0.9, 0.6, seed: 1), [1, .. Wave]);

        IEnumerable<double> errors =
            from n in Enumerable.Range(1, Wave.Length)
            from i in Enumerable.Range(0, 20)
            select states[n][i] - Sigmoid(((Math.Sign(states[0][i]) * 0.9 * Wave[n - 1]) + (0.6 * states[n - 1][(i + 19) % 20])) / 2);

        Math.Sqrt(errors.Average(error => error * error)).Should().BeLessThan(0.12);
    }

    [Fact]
    public void Reset_and_fork_start_from_rest()
    {
        var reservoir = new StochasticReservoir(20, 0.9, 0.9, seed: 1);
        float[][] first = Run(reservoir, Wave);

        Run(reservoir.Fork(), Wave)[0].Should().Equal(first[0]);
        Run(reservoir, Wave)[0].Should().NotEqual(first[0]);
        reservoir.Reset();
        Run(reservoir, Wave)[0].Should().Equal(first[0]);
    }

    [Fact]
    public void Large_inputs_clip_and_a_missing_one_counts_as_zero()
    {
        var reservoir = new StochasticReservoir(5, 1, 0.5, seed: 1);

        Run(reservoir.Fork(), [7, float.NaN, float.NegativeInfinity, -7]).SelectMany(state => state)
            .Should().Equal(Run(reservoir.Fork(), [1, 0, 0, -1]).SelectMany(state => state));
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(257, 1, 1)]
    [InlineData(20, 1.1, 1)]
    [InlineData(20, 1, double.NaN)]
    public void Settings_out_of_range_are_refused(int units, double inputWeight, double cycleWeight) =>
        FluentActions.Invoking(() => new StochasticReservoir(units, inputWeight, cycleWeight, 1)).Should().Throw<ArgumentException>();

    private static float[][] Run(StochasticReservoir reservoir, float[] input) =>
        [.. input.Select(sample => reservoir.Step(sample).ToArray())];
}
