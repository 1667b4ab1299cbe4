using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.Numerics;

public sealed class PlatanhNetworkTests
{
    private static readonly float[][] Rows = [.. new SeededRandom(1, "training").UniformFloats(3 * 600).Chunk(3)];
    private static readonly float[][] NewRows = [.. new SeededRandom(1, "test").UniformFloats(3 * 300).Chunk(3)];
    private static readonly int[] Labels = [.. Rows.Select(Quadrant)];
    private static readonly PlatanhNetwork Network = PlatanhNetwork.Train(Rows, Labels, new() { HiddenNeurons = 7 });

    [Fact]
    public void It_learns_four_classes_and_keeps_them_in_integers()
    {
        QuantisedPlatanhNetwork quantised = Network.Quantise();

        (Network.InputCount, Network.HiddenNeurons, Network.ClassCount).Should().Be((3, 7, 4));
        (quantised.InputCount, quantised.HiddenNeurons, quantised.ClassCount, quantised.FractionBits).Should().Be((3, 7, 4, 12));
        NewRows.Count(row => Network.Classify(row) == Quadrant(row)).Should().BeGreaterThan(280);
        NewRows.Count(row => quantised.Classify(row) == Network.Classify(row)).Should().BeGreaterThan(297);
    }

    [Fact]
    public void The_weights_as_documented_give_the_outputs_of_both_forms()
    {
        static double[] Layer(float[] weights, double[] inputs) =>
            [.. weights.Chunk(inputs.Length + 1).Select(row => PlaTanh.Of(row[^1] + inputs.Zip(row, (x, weight) => x * weight).Sum()))];
        QuantisedPlatanhNetwork quantised = Network.Quantise(fractionBits: 16);
        var outputs = new double[4];
        var inputs = new int[3];
        var integers = new int[4];
        foreach (float[] row in NewRows)
        {
            double[] plain = Layer(Network.OutputWeights.ToArray(), Layer(Network.HiddenWeights.ToArray(), [.. row]));

            Network.Evaluate(row, outputs);
            quantised.QuantiseRow(row, inputs);
            quantised.Evaluate(inputs, integers);

            outputs.Should().Equal(plain, (output, value) => Math.Abs(output - ((value + 1) / 2)) < 1e-5);
            integers.Should().Equal(outputs, (integer, output) => Math.Abs((integer / 65536.0) - output) < 1e-3);
        }

        quantised.HiddenWeights.ToArray().Should().Equal(Network.HiddenWeights.ToArray().Select(weight => (int)Math.Round(weight * 65536)));
    }

    [Fact, Trait(Traits.Category, Traits.Simd)]
    public void The_gradient_for_several_classes_equals_a_plain_backward_pass()
    {
        const int RowCount = 37;
        var network = new Perceptron(3, 5, Activation.PlaTanh, classCount: 4);
        new SeededRandom(2, "weights").UniformFloats(network.Weights.Length).CopyTo(network.Weights, 0);
        float[][] hiddenWeights = [.. network.Hidden.ToArray().Chunk(4)];
        float[][] outputWeights = [.. network.Output.ToArray().Chunk(6)];
        double[] GradientOf(float[] row, int label)
        {
            static double Dot(float[] weights, double[] values) => weights.Zip(values, (weight, value) => weight * value).Sum();
            double[] inputs = [.. row, 1];
            double[] sums = [.. hiddenWeights.Select(weights => Dot(weights, inputs))];
            double[] hidden = [.. sums.Select(PlaTanh.Of), 1];
            double[] errors =
                [.. outputWeights.Select((weights, k) => ((PlaTanh.Of(Dot(weights, hidden)) + 1) / 2) - (k == label ? 1 : 0))];
            IEnumerable<double> hiddenErrors = sums.Select((sum, j) =>
                (PlaTanh.Of(sum + 1e-7) - PlaTanh.Of(sum)) / 1e-7 * errors.Select((error, k) => error * outputWeights[k][j]).Sum());
            return
            [
                .. hiddenErrors.SelectMany(error => inputs.Select(value => error * value)),
                .. errors.SelectMany(error => hidden.Select(value => error * value)),
            ];
        }

        var gradient = new float[network.Weights.Length];
        new Backpropagation(network, [.. Rows[..RowCount].SelectMany(row => row)], Labels.AsSpan(0, RowCount)).Compute(gradient);

        double[][] byRow = [.. Rows[..RowCount].Zip(Labels, GradientOf)];
        gradient.Should().Equal(gradient.Select((_, i) => byRow.Average(row => row[i])), (fast, plain) => Math.Abs(fast - plain) < 1e-5);
    }

    [Fact]
    public void A_row_may_be_too_long_for_the_stack()
    {
        float[][] rows = [.. new SeededRandom(1, "wide").UniformFloats(2 * 3000).Chunk(3000)];

        QuantisedPlatanhNetwork network = PlatanhNetwork.Train(rows, [1, 0]).Quantise();

        rows.Select(row => network.Classify(row)).Should().Equal(1, 0);
    }

    [Fact]
    public void Training_can_be_cancelled() =>
        FluentActions.Invoking(() => PlatanhNetwork.Train(Rows, Labels, null, new CancellationToken(canceled: true)))
            .Should().Throw<OperationCanceledException>();

    [Fact]
    public void Unusable_arguments_are_refused_by_name()
    {
        (string Name, Action Call)[] calls =
        [
            ("rows", () => PlatanhNetwork.Train([], [])),
            ("rows", () => PlatanhNetwork.Train([[1], [1, 2]], [0, 1])),
            ("rows", () => PlatanhNetwork.Train([[1], null!], [0, 1])),
            ("rows", () => PlatanhNetwork.Train([[1], [float.NaN]], [0, 1])),
            ("labels", () => PlatanhNetwork.Train([[1], [2]], [0])),
            ("labels", () => PlatanhNetwork.Train([[1], [2]], [-1, 1])),
            ("labels", () => PlatanhNetwork.Train([[1], [2]], [1, 1])),
            ("HiddenNeurons", () => _ = new PlatanhNetworkOptions { HiddenNeurons = 0 }),
            ("Epochs", () => _ = new PlatanhNetworkOptions { Epochs = 0 }),
            ("WeightDecay", () => _ = new PlatanhNetworkOptions { WeightDecay = double.NaN }),
            ("row", () => Network.Classify([1, 2])),
            ("row", () => Network.Quantise().Classify([1, 2, float.NaN])),
            ("outputs", () => Network.Evaluate([1, 2, 3], new double[3])),
            ("fractionBits", () => Network.Quantise(21)),
            ("inputs", () => Network.Quantise().Evaluate([0, 0, 1 << 23], new int[4])),
        ];

        calls.Should().AllSatisfy(call => call.Call.Should().Throw<ArgumentException>().WithParameterName(call.Name));
    }

    private static int Quadrant(float[] row) => (row[0] > 0 ? 1 : 0) + (row[1] > 0 ? 2 : 0);
}
