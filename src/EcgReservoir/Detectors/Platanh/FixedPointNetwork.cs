using System.Runtime.CompilerServices;
using EcgReservoir.Models;

namespace EcgReservoir.Detectors.Platanh;

/// <summary>Projection, hidden layer and output layer in integers only. Each layer holds rows of weights followed by a bias.</summary>
internal sealed class FixedPointNetwork
{
    private const string ProjectionName = "projection";
    private const string HiddenName = "hidden";
    private const string OutputName = "output";

    private readonly FixedPoint _format;
    private readonly int _components;
    private readonly int _hiddenNeurons;
    private readonly int[] _projection;
    private readonly int[] _hidden;
    private readonly int[] _output;

    public FixedPointNetwork(PlatanhOptions options, ModelWeights weights)
    {
        _format = new FixedPoint(options.FractionBits);
        _components = options.Components;
        _hiddenNeurons = options.HiddenNeurons;
        _projection = Layer(weights, ProjectionName, _components, PlatanhFeatures.WindowSamples);
        _hidden = Layer(weights, HiddenName, _hiddenNeurons, _components + PlatanhFeatures.IntervalCount);
        _output = Layer(weights, OutputName, Perceptron.OutputCount, _hiddenNeurons);
    }

    public static ModelWeights Quantize(BeatProjection projection, Perceptron network, int fractionBits)
    {
        var format = new FixedPoint(fractionBits);
        int[] Quantized(ReadOnlySpan<float> values) => [.. values.ToArray().Select(value => format.Quantize(value))];
        return new ModelWeights()
            .Add(ProjectionName, Quantized(projection.Rows))
            .Add(HiddenName, Quantized(network.Hidden))
            .Add(OutputName, Quantized(network.Output));
    }

    /// <summary>The abnormal output less the normal one, from −1 to 1, for a row of <see cref="PlatanhFeatures"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Margin(ReadOnlySpan<float> features)
    {
        const int Samples = PlatanhFeatures.WindowSamples;
        Span<int> raw = stackalloc int[PlatanhFeatures.Count];
        Span<int> inputs = stackalloc int[_components + PlatanhFeatures.IntervalCount];
        Span<int> hidden = stackalloc int[_hiddenNeurons];
        for (int i = 0; i < raw.Length; i++)
        {
            raw[i] = _format.Quantize(features[i]);
        }

        for (int component = 0; component < _components; component++)
        {
            inputs[component] = _format.Neuron(_projection.AsSpan(component * (Samples + 1)), raw[..Samples]);
        }

        raw[Samples..].CopyTo(inputs[_components..]);
        for (int neuron = 0; neuron < hidden.Length; neuron++)
        {
            hidden[neuron] = _format.Tanh(_format.Neuron(_hidden.AsSpan(neuron * (inputs.Length + 1)), inputs));
        }

        int normal = _format.NormalizedTanh(_format.Neuron(_output, hidden));
        int abnormal = _format.NormalizedTanh(_format.Neuron(_output.AsSpan(hidden.Length + 1), hidden));
        return (float)(abnormal - normal) / _format.One;
    }

    private static int[] Layer(ModelWeights weights, string name, int neurons, int inputs)
    {
        int[] values = weights.Get<int>(name, neurons * (inputs + 1));
        return values.AsSpan().ContainsAnyExceptInRange(FixedPoint.Min, FixedPoint.Max)
            ? throw new InvalidDataException($"its array '{name}' has a value of more than 24 bits")
            : values;
    }
}
