using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EcgReservoir.Numerics;

/// <summary>
/// A <see cref="PlatanhNetwork"/> in signed 24-bit integers, each of which stands for itself over 2^<see cref="FractionBits"/>. A
/// neuron sums its products in 64 bits, rounds once and saturates, and the activation is shifts and additions. It gives the same
/// outputs on every machine. Immutable and thread-safe.
/// </summary>
public sealed class QuantisedPlatanhNetwork
{
    private const int MaxInputsOnStack = 1024;

    private readonly FixedPoint _format;
    private readonly int[] _hidden;
    private readonly int[] _output;

    internal QuantisedPlatanhNetwork(FixedPoint format, int inputCount, int[] hidden, int[] output)
    {
        _format = format;
        _hidden = hidden;
        _output = output;
        InputCount = inputCount;
        HiddenNeurons = hidden.Length / (inputCount + 1);
        ClassCount = output.Length / (HiddenNeurons + 1);
    }

    /// <summary>How many of the 24 bits lie after the point.</summary>
    public int FractionBits => _format.FractionBits;

    /// <inheritdoc cref="PlatanhNetwork.InputCount"/>
    public int InputCount { get; }

    /// <inheritdoc cref="PlatanhNetwork.HiddenNeurons"/>
    public int HiddenNeurons { get; }

    /// <inheritdoc cref="PlatanhNetwork.ClassCount"/>
    public int ClassCount { get; }

    /// <summary>For each hidden neuron, its <see cref="InputCount"/> weights followed by its bias.</summary>
    public ReadOnlyMemory<int> HiddenWeights => _hidden;

    /// <summary>For each class, its <see cref="HiddenNeurons"/> weights followed by its bias.</summary>
    public ReadOnlyMemory<int> OutputWeights => _output;

    /// <summary>Rounds a row to this network's numbers, as a converter at the input would. Large values saturate.</summary>
    /// <param name="row">The <see cref="InputCount"/> features, none missing.</param>
    /// <param name="inputs">Receives as many integers, for <see cref="Evaluate"/>.</param>
    public void QuantiseRow(ReadOnlySpan<float> row, Span<int> inputs)
    {
        NetworkArguments.CheckRow(row, InputCount);
        NetworkArguments.CheckRoom(inputs.Length, InputCount, nameof(inputs));
        _format.Quantize(row, inputs);
    }

    /// <summary>Runs the network in integers.</summary>
    /// <param name="inputs">The <see cref="InputCount"/> features, as signed 24-bit numbers.</param>
    /// <param name="outputs">Receives a value from 0 to 2^<see cref="FractionBits"/> for each class.</param>
    public void Evaluate(ReadOnlySpan<int> inputs, Span<int> outputs)
    {
        if (inputs.Length != InputCount || !FixedPoint.Holds(inputs))
        {
            throw new ArgumentException($"There must be {InputCount} inputs, each a signed 24-bit number.", nameof(inputs));
        }

        NetworkArguments.CheckRoom(outputs.Length, ClassCount, nameof(outputs));
        Run(inputs, outputs);
    }

    /// <summary>Rounds the row, and returns the class with the highest output, or the first of several.</summary>
    public int Classify(ReadOnlySpan<float> row)
    {
        Span<int> inputs = InputCount <= MaxInputsOnStack ? stackalloc int[InputCount] : new int[InputCount];
        Span<int> outputs = stackalloc int[ClassCount];
        QuantiseRow(row, inputs);
        Run(inputs, outputs);
        return TensorPrimitives.IndexOfMax<int>(outputs);
    }

    internal static QuantisedPlatanhNetwork Of(Perceptron network, int fractionBits)
    {
        var format = new FixedPoint(fractionBits);
        return new QuantisedPlatanhNetwork(format, network.InputCount, format.Quantized(network.Hidden), format.Quantized(network.Output));
    }

    /// <summary><see cref="Evaluate"/> for inputs that <see cref="FixedPoint"/> made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Run(ReadOnlySpan<int> inputs, Span<int> outputs)
    {
        Span<int> hidden = stackalloc int[HiddenNeurons];
        for (int neuron = 0; neuron < hidden.Length; neuron++)
        {
            hidden[neuron] = _format.Tanh(_format.Neuron(_hidden.AsSpan(neuron * (inputs.Length + 1)), inputs));
        }

        for (int label = 0; label < ClassCount; label++)
        {
            outputs[label] = _format.NormalizedTanh(_format.Neuron(_output.AsSpan(label * (hidden.Length + 1)), hidden));
        }
    }
}
