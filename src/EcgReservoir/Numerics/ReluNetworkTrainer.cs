using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EcgReservoir.Numerics;

/// <summary>
/// Fits a <see cref="ReluNetwork"/> to the weighted cross-entropy of its softmax, by AdamW on mini-batches with a learning rate
/// that falls linearly to zero. Inputs are standardised while it trains, and that is folded into the first layer afterwards.
/// </summary>
internal sealed class ReluNetworkTrainer
{
    private const int BatchRows = 128;
    private const float MomentumDecay = 0.9f;
    private const float VarianceDecay = 0.995f;
    private const int WarmUpSteps = 100;
    private const int NoiseTableLength = 1 << 12;

    private readonly LabelledRows _rows;
    private readonly int[] _widths;
    private readonly Settings _settings;
    private readonly SeededRandom _random;
    private readonly Layer[] _layers;
    private readonly float[] _means;
    private readonly float[] _scales;
    private readonly float[] _noise;

    private ReluNetworkTrainer(LabelledRows rows, int[] widths, Settings settings, SeededRandom random)
    {
        _rows = rows;
        _widths = widths;
        _settings = settings;
        _random = random;
        int[] padded = ReluNetwork.Padded(widths);
        _layers = [.. padded.Zip(padded.Skip(1), (inputs, units) => new Layer(inputs, units, random))];
        (_means, _scales) = Standardisation(rows, widths[0]);
        _noise = [.. Enumerable.Range(0, NoiseTableLength + widths[0]).Select(_ => (float)(settings.InputNoise * random.NextGaussian()))];
    }

    /// <param name="rows">The examples. The network reads the first <c>widths[0]</c> values of each.</param>
    /// <param name="widths">The number of inputs, of each hidden layer's units, and of classes.</param>
    /// <param name="settings">The schedule and regularisation.</param>
    /// <param name="random">Chooses the first weights and the batches.</param>
    /// <param name="work">Progress and cancellation; the fit itself runs on one thread.</param>
    public static ReluNetwork Fit(LabelledRows rows, int[] widths, Settings settings, SeededRandom random, Work work)
    {
        var trainer = new ReluNetworkTrainer(rows, widths, settings, random);
        int steps = (int)Math.Max(5 * WarmUpSteps, settings.Epochs * rows.Count / BatchRows);
        for (int step = 0; step < steps; step++)
        {
            trainer.Step((float)(settings.LearningRate * Math.Min((step + 1.0) / WarmUpSteps, 1 - ((double)step / steps))));
            if (step % 256 == 0)
            {
                work.Report((double)step / steps);
            }
        }

        return trainer.ToReluNetwork();
    }

    private static (float[] Means, float[] Scales) Standardisation(LabelledRows rows, int inputs)
    {
        var sums = new double[inputs];
        var squares = new double[inputs];
        int count = 0;
        for (int row = 0; row < rows.Count; row += 1 + (rows.Count / 20_000), count++)
        {
            ReadOnlySpan<float> values = rows[row].Values.Span;
            for (int i = 0; i < inputs; i++)
            {
                sums[i] += values[i];
                squares[i] += values[i] * values[i];
            }
        }

        return (
            [.. sums.Select(sum => (float)(sum / count))],
            [.. sums.Zip(squares, (sum, square) => (float)(1 / Math.Sqrt((square / count) - Math.Pow(sum / count, 2) + 1e-4)))]);
    }

    /// <summary>The target is the network's own belief among the allowed classes, which for one class is 1.</summary>
    private static void SubtractTarget(Span<float> probabilities, int labelBits)
    {
        float allowed = 0;
        for (int label = 0; label < probabilities.Length; label++)
        {
            allowed += ((labelBits >> label) & 1) * probabilities[label];
        }

        for (int label = 0; label < probabilities.Length; label++)
        {
            probabilities[label] -= ((labelBits >> label) & 1) * probabilities[label] / allowed;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(float learningRate)
    {
        Span<int> batch = stackalloc int[BatchRows];
        for (int i = 0; i < BatchRows; i++)
        {
            batch[i] = _random.NextInt(_rows.Count);
            _rows[batch[i]].Values.Span[.._widths[0]].CopyTo(_layers[0].InputRow(i));
        }

        for (int i = 0; i < BatchRows; i++)
        {
            Span<float> input = _layers[0].InputRow(i);
            TensorPrimitives.Subtract(input, _means, input);
            TensorPrimitives.MultiplyAdd(input, _scales, _noise.AsSpan(_random.NextInt(NoiseTableLength), input.Length), input);
        }

        for (int layer = 0; layer < _layers.Length; layer++)
        {
            _layers[layer].Forward(layer + 1 < _layers.Length ? _layers[layer + 1] : null);
        }

        for (int i = 0; i < BatchRows; i++)
        {
            Span<float> outputs = _layers[^1].OutputRow(i);
            Span<float> classes = outputs[.._widths[^1]];
            LabelledRows.Row row = _rows[batch[i]];
            Softmax.InPlace(classes);
            SubtractTarget(classes, row.LabelBits);
            foreach (ref float error in classes)
            {
                error *= row.Weight / BatchRows;
            }

            outputs[classes.Length..].Clear();
        }

        for (int layer = _layers.Length - 1; layer >= 0; layer--)
        {
            _layers[layer].Backward(layer > 0 ? _layers[layer - 1] : null, learningRate, (float)_settings.WeightDecay);
        }
    }

    private ReluNetwork ToReluNetwork()
    {
        Layer first = _layers[0];
        Span<float> biases = first.Weights.Span.Slice(first.Inputs * first.Units, first.Units);
        for (int input = 0; input < first.Inputs; input++)
        {
            Span<float> row = first.Weights.Span.Slice(input * first.Units, first.Units);
            TensorPrimitives.Multiply(row, _scales[input], row);
            TensorPrimitives.MultiplyAdd(row, -_means[input], biases, biases);
        }

        return new ReluNetwork(
            _widths, [.. _layers.SelectMany(layer => layer.Weights.Span[..((layer.Inputs + 1) * layer.Units)].ToArray())]);
    }

    /// <param name="Epochs">How often each row is drawn, on average.</param>
    /// <param name="LearningRate">Adam's step at the start.</param>
    /// <param name="WeightDecay">The decoupled decay, relative to the learning rate.</param>
    /// <param name="InputNoise">Gaussian noise added to each input, in its standard deviations.</param>
    public sealed record Settings(double Epochs, double LearningRate, double WeightDecay, double InputNoise);

    /// <summary>One layer's batch and optimiser state. Its input rows end with a constant 1 for the bias, then zero padding.</summary>
    private sealed class Layer
    {
        private readonly int _stride;
        private readonly AlignedArray<float> _input;
        private readonly AlignedArray<float> _output;
        private readonly AlignedArray<float> _gradient;
        private readonly AlignedArray<float> _momentum;
        private readonly AlignedArray<float> _variance;
        private readonly AlignedArray<float> _transposed;

        public Layer(int inputs, int units, SeededRandom random)
        {
            Inputs = inputs;
            Units = units;
            _stride = (inputs + 4) / 4 * 4;
            _input = new(BatchRows * _stride);
            _output = new(BatchRows * units);
            _transposed = new(inputs * units);
            Weights = new(_stride * units);
            _gradient = new(_stride * units);
            _momentum = new(_stride * units);
            _variance = new(_stride * units);
            foreach (ref float weight in Weights.Span[..(inputs * units)])
            {
                weight = (float)(random.NextGaussian() / Math.Sqrt(inputs));
            }

            for (int row = 0; row < BatchRows; row++)
            {
                _input.Span[(row * _stride) + inputs] = 1;
            }
        }

        public int Inputs { get; }

        public int Units { get; }

        public AlignedArray<float> Weights { get; }

        public Span<float> InputRow(int row) => _input.Span.Slice(row * _stride, Inputs);

        /// <summary>The sums after <see cref="Forward"/>; the loss's gradient by those sums before <see cref="Backward"/>.</summary>
        public Span<float> OutputRow(int row) => _output.Span.Slice(row * Units, Units);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Forward(Layer? next)
        {
            SmallMatrixProduct.Multiply(_input.Span, _stride, 1, Weights.Span, Units, _output.Span);
            for (int row = 0; next is not null && row < BatchRows; row++)
            {
                Span<Vector<float>> sums = Vectors(OutputRow(row));
                Span<Vector<float>> rectified = Vectors(next.InputRow(row));
                for (int i = 0; i < sums.Length; i++)
                {
                    rectified[i] = Vector.MaxNative(sums[i], Vector<float>.Zero);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Backward(Layer? previous, float learningRate, float weightDecay)
        {
            if (previous is not null)
            {
                PassErrorBack(previous);
            }

            SmallMatrixProduct.Multiply(_input.Span, 1, _stride, _output.Span, Units, _gradient.Span);
            Span<Vector<float>> weights = Vectors(Weights.Span);
            Span<Vector<float>> gradient = Vectors(_gradient.Span);
            Span<Vector<float>> momentum = Vectors(_momentum.Span);
            Span<Vector<float>> variance = Vectors(_variance.Span);

            // The offset keeps the averages of a silent unit out of the denormal range.
            var tiny = new Vector<float>(1e-15f);
            for (int i = 0; i < weights.Length; i++)
            {
                Vector<float> slope = gradient[i] + tiny;
                momentum[i] = (momentum[i] * MomentumDecay) + (slope * (1 - MomentumDecay));
                variance[i] = (variance[i] * VarianceDecay) + (slope * slope * (1 - VarianceDecay));
                weights[i] -= ((momentum[i] / Vector.SquareRoot(variance[i] + tiny)) + (weights[i] * weightDecay)) * learningRate;
            }
        }

        private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void PassErrorBack(Layer previous)
        {
            Span<float> weights = Weights.Span;
            Span<float> transposed = _transposed.Span;
            for (int input = 0; input < Inputs; input++)
            {
                for (int unit = 0; unit < Units; unit++)
                {
                    transposed[(unit * Inputs) + input] = weights[(input * Units) + unit];
                }
            }

            SmallMatrixProduct.Multiply(_output.Span, Units, 1, transposed, Inputs, previous._output.Span);
            for (int row = 0; row < BatchRows; row++)
            {
                Span<Vector<float>> errors = Vectors(previous.OutputRow(row));
                Span<Vector<float>> rectified = Vectors(InputRow(row));
                for (int i = 0; i < errors.Length; i++)
                {
                    errors[i] &= Vector.GreaterThan<float>(rectified[i], Vector<float>.Zero);
                }
            }
        }
    }
}
