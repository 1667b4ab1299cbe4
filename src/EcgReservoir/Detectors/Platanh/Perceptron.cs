using System.Numerics.Tensors;

namespace EcgReservoir.Detectors.Platanh;

/// <summary>The three networks that the paper compares.</summary>
internal enum Activation
{
    /// <summary>PLAtanh, then Ntanh built on it.</summary>
    PlaTanh,

    /// <summary>tanh, then softmax.</summary>
    Tanh,

    /// <summary>ReLU, then softmax.</summary>
    Relu,
}

/// <summary>
/// One hidden layer and two outputs, normal and abnormal, in floating point. A neuron's weights are followed by its bias.
/// </summary>
internal sealed class Perceptron(int inputCount, int hiddenCount, Activation activation)
{
    public const int OutputCount = 2;

    public int InputCount => inputCount;

    public int HiddenCount => hiddenCount;

    public Activation Activation => activation;

    /// <summary><see cref="Hidden"/>, then <see cref="Output"/>.</summary>
    public float[] Weights { get; } = new float[(hiddenCount * (inputCount + 1)) + (OutputCount * (hiddenCount + 1))];

    public ReadOnlySpan<float> Hidden => Weights.AsSpan(0, hiddenCount * (inputCount + 1));

    public ReadOnlySpan<float> Output => Weights.AsSpan(hiddenCount * (inputCount + 1));

    public bool IsBias(int weight) =>
        weight < Hidden.Length ? weight % (inputCount + 1) == inputCount : (weight - Hidden.Length) % (hiddenCount + 1) == hiddenCount;

    /// <summary>Each output lies from 0 to 1, and the higher names the class.</summary>
    public (double Normal, double Abnormal) Evaluate(ReadOnlySpan<float> inputs)
    {
        Span<float> hidden = stackalloc float[hiddenCount];
        for (int neuron = 0; neuron < hiddenCount; neuron++)
        {
            float sum = Neuron(Hidden[(neuron * (inputCount + 1))..], inputs);
            hidden[neuron] = activation switch
            {
                Activation.PlaTanh => (float)PlaTanh.Of(sum),
                Activation.Tanh => MathF.Tanh(sum),
                _ => Math.Max(0, sum),
            };
        }

        double normal = Neuron(Output, hidden);
        double abnormal = Neuron(Output[(hiddenCount + 1)..], hidden);
        return activation == Activation.PlaTanh
            ? ((PlaTanh.Of(normal) + 1) / 2, (PlaTanh.Of(abnormal) + 1) / 2)
            : (1 / (1 + Math.Exp(abnormal - normal)), 1 / (1 + Math.Exp(normal - abnormal)));
    }

    private static float Neuron(ReadOnlySpan<float> weights, ReadOnlySpan<float> inputs) =>
        TensorPrimitives.Dot(weights[..inputs.Length], inputs) + weights[inputs.Length];
}
