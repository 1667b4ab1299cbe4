using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs;
using EcgReservoir.Tests.Numerics;
using MathNet.Numerics.Statistics;

namespace EcgReservoir.Tests.Reservoirs;

public sealed class DelayReservoirTests
{
    private static readonly double[] Inputs = new SeededRandom(1, "delay inputs").Uniform(25);
    private static readonly DelayReservoirOptions Strong = new() { InputGain = 0.7, Bias = 0.1 };

    private static readonly Dictionary<string, DelayReservoirOptions> Cases = new()
    {
        ["the paper's size"] = Strong,
        ["one node"] = Strong with { NodeCount = 1 },
        ["fewer nodes than lanes"] = Strong with { NodeCount = 7, Node = DelayNode.Linear },
        ["a slow node that couples every column"] = Strong with { NodeCount = 50, NodeSpacing = 0.02 },
        ["spare columns"] = Strong with { NodeCount = 17, Node = DelayNode.MackeyGlass(0.8, 1) },
        ["no delay line"] = Strong with { NodeCount = 32, FeedbackGains = [] },
        ["one delay line"] = Strong with { NodeCount = 33, FeedbackGains = [0.9], Node = DelayNode.MackeyGlass(1.1, 3.5) },
        ["five delay lines"] = Strong with { NodeCount = 45, FeedbackGains = [0.3, 0, -0.2, 0.1, 0.3] },
        ["a table"] = Strong with { NodeCount = 40, Node = DelayNode.FromTable([-1, 0, 0.2, 1], [-0.3, 0, 0.3, 0.5]) },
        ["a function, a mask and noise"] =
            Strong with { NodeCount = 25, Node = DelayNode.FromFunction(Math.Sin), Mask = Inputs, NodeNoise = 0.05 },
    };

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory, MemberData(nameof(CaseNames)), Trait(Traits.Category, Traits.Simd)]
    public void The_fast_path_agrees_with_the_general_solver(string name) =>
        LargestDifference(Cases[name], Cases[name] with { SolverSubSteps = 32 }).Should().BeLessThan(1e-7);

    [Theory, MemberData(nameof(CaseNames)), Trait(Traits.Category, Traits.Simd)]
    public void The_readout_in_floats_agrees_with_the_general_solver(string name)
    {
        double[] weights = new SeededRandom(2, "readout").Uniform(Cases[name].NodeCount);
        double[][] states = new DelayReservoir(Cases[name] with { SolverSubSteps = 16 }).Run(Inputs);
        float[] samples = [.. Inputs.Select(input => (float)input)];

        new DelayLoop<float>(Cases[name], weights).Run(samples, samples);

        samples.Should().Equal(states, (output, state) => Math.Abs(output - state.Zip(weights, (q, w) => q * w).Sum()) < 3e-5);
    }

    [Fact]
    public void Analogue_delay_lines_approach_the_held_ones_as_the_spacing_shrinks()
    {
        static double Gap(double spacing) => LargestDifference(
            Strong with { NodeSpacing = spacing }, Strong with { NodeSpacing = spacing, SolverSubSteps = 4, ContinuousFeedback = true });

        Gap(0.05).Should().BePositive().And.BeLessThan(Gap(0.8) / 8);
    }

    [Fact]
    public void An_impulse_comes_back_after_each_lines_delay()
    {
        var options = new DelayReservoirOptions
        {
            NodeCount = 1,
            Node = DelayNode.Linear,
            NodeSpacing = 50,
            Mask = [1],
            InputGain = 1,
            FeedbackGains = [0, 0, 0.5],
        };

        new DelayReservoir(options).Run([1, 0, 0, 0, 0, 0, 0]).Select(state => Math.Round(state[0], 9))
            .Should().Equal(1, 0, 0, 0.5, 0, 0, 0.25);
    }

    [Fact]
    public void Node_noise_has_the_stated_size_and_repeats_after_a_reset()
    {
        var reservoir = new DelayReservoir(new() { Node = DelayNode.Linear, FeedbackGains = [], NodeSpacing = 50, NodeNoise = 0.1 });
        double[] noise = [.. reservoir.Run(new double[100]).SelectMany(state => state)];

        reservoir.Reset();

        noise.StandardDeviation().Should().BeApproximately(0.1, 0.003);
        Correlation.Pearson(noise[400..], noise[..^400]).Should().BeApproximately(0, 0.03);
        reservoir.Step(0).ToArray().Should().Equal(noise[..400]);
    }

    [Fact]
    public void A_silent_loop_does_not_decay_into_denormals()
    {
        var loop = new DelayLoop<float>(new DelayReservoirOptions { NodeCount = 32 });
        float[] samples = [1, .. new float[5000]];

        loop.Run(samples, samples);

        loop.State.ToArray().Should().OnlyContain(state => float.IsNormal(state * state));
    }

    [Fact]
    public void A_table_interpolates_and_holds_its_ends()
    {
        DelayNode node = DelayNode.FromTable([-1, 0, 4], [2, 0, 1]);

        new[] { -9, -1, -0.5, 0, 1, 4, 9 }.Select(node.Evaluate).Should().Equal(2, 2, 1, 0, 0.25, 1, 1);
    }

    [Fact]
    public void Unusable_settings_are_refused()
    {
        DelayReservoirOptions[] settings =
        [
            new() { NodeCount = 0 }, new() { NodeSpacing = 0 }, new() { Mask = [1] }, new() { FeedbackGains = [double.NaN] },
            new() { NodeNoise = -1 }, new() { ContinuousFeedback = true }, new() { SolverSubSteps = 1, NodeSpacing = 5 },
            new() { SolverSubSteps = int.MaxValue },
        ];
        Action[] calls =
        [
            .. settings.Select(options => (Action)(() => _ = new DelayReservoir(options))),
            () => Strong.WithRatios(-1, 1),
            () => DelayNode.FromTable([0, 0], [1, 2]),
            () => DelayNode.FromTable([0, 1], [1]),
            () => DelayNode.MackeyGlass(exponent: 0),
        ];

        calls.Should().AllSatisfy(call => call.Should().Throw<ArgumentException>());
    }

    private static double LargestDifference(DelayReservoirOptions left, DelayReservoirOptions right) =>
        new DelayReservoir(left).Run(Inputs).Zip(new DelayReservoir(right).Run(Inputs), MathNet.Numerics.Distance.Chebyshev).Max();
}
