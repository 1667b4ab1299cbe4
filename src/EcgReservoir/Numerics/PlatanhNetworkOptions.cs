using System.Numerics;

namespace EcgReservoir.Numerics;

/// <summary>How a <see cref="PlatanhNetwork"/> is trained. A value out of range throws <see cref="ArgumentException"/>.</summary>
public sealed record PlatanhNetworkOptions
{
    // The hidden layer's values lie on the stack.
    private const int MaxHiddenNeurons = 1024;
    private const int MaxEpochs = 100_000;

    /// <summary>The size of the hidden layer, from 1 to 1024. The default is 6.</summary>
    public int HiddenNeurons { get; init => field = Within(value, 1, MaxHiddenNeurons, nameof(HiddenNeurons)); } = 6;

    /// <summary>The RPROP steps, each over all rows, from 1 to 100,000. The default is 200.</summary>
    public int Epochs { get; init => field = Within(value, 1, MaxEpochs, nameof(Epochs)); } = 200;

    /// <summary>From 0 to 1: this times each weight, but no bias, is added to its gradient. The default is 1e-4.</summary>
    public double WeightDecay { get; init => field = Within(value, 0.0, 1.0, nameof(WeightDecay)); } = 1e-4;

    /// <summary>Chooses the first weights. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    private static T Within<T>(T value, T min, T max, string name)
        where T : INumber<T> =>
        value >= min && value <= max ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be from {min} to {max}.");
}
