using System.Numerics.Tensors;

namespace EcgReservoir.Numerics;

/// <summary>One hidden layer and one output for each class, in floating point. A neuron's weights are followed by its bias.</summary>
internal sealed class Perceptron
{
    /// <summary>The classes of a network that answers yes or no.</summary>
    public const int TwoClasses = 2;

    public Perceptron(int inputCount, int hiddenCount, Activation activation, int classCount = TwoClasses)
    {
        if (activation != Activation.PlaTanh)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(classCount, TwoClasses);
        }

        InputCount = inputCount;
        HiddenCount = hiddenCount;
        ClassCount = classCount;
        Activation = activation;
        Weights = new float[(hiddenCount * (inputCount + 1)) + (classCount * (hiddenCount + 1))];
    }

    public int InputCount { get; }

    public int HiddenCount { get; }

    public int ClassCount { get; }

    public Activation Activation { get; }

    /// <summary><see cref="Hidden"/>, then <see cref="Output"/>.</summary>
    public float[] Weights { get; }

    public ReadOnlySpan<float> Hidden => Weights.AsSpan(0, HiddenCount * (InputCount + 1));

    public ReadOnlySpan<float> Output => Weights.AsSpan(HiddenCount * (InputCount + 1));

    public bool IsBias(int weight) =>
        weight < Hidden.Length ? weight % (InputCount + 1) == InputCount : (weight - Hidden.Length) % (HiddenCount + 1) == HiddenCount;

    /// <summary>The outputs of a network of two classes.</summary>
    public (double First, double Second) Evaluate(ReadOnlySpan<float> inputs)
    {
        Span<double> outputs = stackalloc double[TwoClasses];
        Evaluate(inputs, outputs);
        return (outputs[0], outputs[1]);
    }

    /// <summary>Each output lies from 0 to 1, and the highest names the class.</summary>
    public void Evaluate(ReadOnlySpan<float> inputs, Span<double> outputs)
    {
        Span<float> hidden = stackalloc float[HiddenCount];
        for (int neuron = 0; neuron < HiddenCount; neuron++)
        {
            float sum = Neuron(Hidden[(neuron * (InputCount + 1))..], inputs);
            hidden[neuron] = Activation switch
            {
                Activation.PlaTanh => (float)PlaTanh.Of(sum),
                Activation.Tanh => MathF.Tanh(sum),
                _ => Math.Max(0, sum),
            };
        }

        for (int label = 0; label < ClassCount; label++)
        {
            double sum = Neuron(Output[(label * (HiddenCount + 1))..], hidden);
            outputs[label] = Activation == Activation.PlaTanh ? (PlaTanh.Of(sum) + 1) / 2 : sum;
        }

        if (Activation != Activation.PlaTanh)
        {
            double lead = outputs[1] - outputs[0];
            outputs[0] = 1 / (1 + Math.Exp(lead));
            outputs[1] = 1 / (1 + Math.Exp(-lead));
        }
    }

    private static float Neuron(ReadOnlySpan<float> weights, ReadOnlySpan<float> inputs) =>
        TensorPrimitives.Dot(weights[..inputs.Length], inputs) + weights[inputs.Length];
}
