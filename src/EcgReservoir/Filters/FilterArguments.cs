using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace EcgReservoir.Filters;

/// <summary>The argument checks that the filters share.</summary>
internal static class FilterArguments
{
    // Keeps the resampler's products of two rates within a long.
    private const double MaxRateHz = 1e9;

    public static void CheckRate(double rateHz, [CallerArgumentExpression(nameof(rateHz))] string? name = null)
    {
        if (rateHz is not (> 0 and <= MaxRateHz))
        {
            throw new ArgumentOutOfRangeException(name, rateHz, "A sample rate must be above 0 and at most 1 GHz.");
        }
    }

    public static void CheckFrequency(double hertz, double sampleRateHz, [CallerArgumentExpression(nameof(hertz))] string? name = null)
    {
        CheckRate(sampleRateHz);
        if (!(hertz > 0 && hertz < sampleRateHz / 2))
        {
            throw new ArgumentOutOfRangeException(name, hertz, $"It must be above 0 and below half the sample rate of {sampleRateHz} Hz.");
        }
    }

    public static void CheckBand(double lowCutoffHz, double highCutoffHz, double sampleRateHz)
    {
        CheckFrequency(lowCutoffHz, sampleRateHz);
        CheckFrequency(highCutoffHz, sampleRateHz);
        if (lowCutoffHz >= highCutoffHz)
        {
            throw new ArgumentOutOfRangeException(nameof(lowCutoffHz), lowCutoffHz, "The low cut-off must be below the high one.");
        }
    }

    public static void CheckLevel(float level)
    {
        if (!float.IsFinite(level))
        {
            throw new ArgumentOutOfRangeException(nameof(level), level, "The level must be a finite number.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckOutput(ReadOnlySpan<float> input, ReadOnlySpan<float> output)
    {
        if (output.Length < input.Length || (input.Overlaps(output[..input.Length], out int offset) && offset != 0))
        {
            ThrowUnusableOutput(nameof(output));
        }
    }

    [DoesNotReturn]
    private static void ThrowUnusableOutput(string name) =>
        throw new ArgumentException("The output must be at least as long as the input, and either be the input or not overlap it.", name);
}
