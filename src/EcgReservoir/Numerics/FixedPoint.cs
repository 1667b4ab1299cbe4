using System.Runtime.CompilerServices;

namespace EcgReservoir.Numerics;

/// <summary>Signed 24-bit numbers with a given count of fraction bits. Every result saturates in place of wrapping around.</summary>
internal sealed class FixedPoint
{
    public const int Max = (1 << 23) - 1;
    public const int Min = -(1 << 23);

    private const int MaxFractionBits = 20;

    private readonly int[] _offsets;

    public FixedPoint(int fractionBits)
    {
        if (fractionBits is < 1 or > MaxFractionBits)
        {
            throw new ArgumentOutOfRangeException(nameof(fractionBits), fractionBits, $"It must be from 1 to {MaxFractionBits}.");
        }

        FractionBits = fractionBits;
        _offsets = Quantized(PlaTanh.Offsets);
    }

    public int FractionBits { get; }

    public int One => 1 << FractionBits;

    public static bool Holds(ReadOnlySpan<int> values) => !values.ContainsAnyExceptInRange(Min, Max);

    /// <summary>The one step that is not integer arithmetic: it stands for the converter at the input.</summary>
    public int Quantize(double value) =>
        double.ConvertToIntegerNative<int>(Math.Round(double.ClampNative(value * One, Min, Max)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Quantize(ReadOnlySpan<float> values, Span<int> destination)
    {
        for (int i = 0; i < values.Length; i++)
        {
            destination[i] = Quantize(values[i]);
        }
    }

    public int[] Quantized(ReadOnlySpan<float> values)
    {
        var quantized = new int[values.Length];
        Quantize(values, quantized);
        return quantized;
    }

    /// <summary>Weights times inputs, plus the bias that follows the weights: summed in a wide accumulator and rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Neuron(ReadOnlySpan<int> weights, ReadOnlySpan<int> inputs)
    {
        long sum = ((long)weights[inputs.Length] << FractionBits) + (One >> 1);
        weights = weights[..inputs.Length];
        for (int i = 0; i < inputs.Length; i++)
        {
            sum += (long)weights[i] * inputs[i];
        }

        return (int)Math.Clamp(sum >> FractionBits, Min, Max);
    }

    /// <summary>PLAtanh, by shifts and additions alone.</summary>
    public int Tanh(int x)
    {
        int lowest = One;
        for (int line = 0; line < _offsets.Length; line++)
        {
            lowest = Math.Min(lowest, (Math.Abs(x) >> PlaTanh.Shifts[line]) + _offsets[line]);
        }

        return x < 0 ? -lowest : lowest;
    }

    /// <summary>Ntanh: (PLAtanh + 1) / 2.</summary>
    public int NormalizedTanh(int x) => (Tanh(x) + One) >> 1;
}
