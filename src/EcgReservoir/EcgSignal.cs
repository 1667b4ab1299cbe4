using System.Globalization;
using System.Runtime.CompilerServices;

namespace EcgReservoir;

/// <summary>One lead of an ECG, held in memory. NaN marks a missing sample. Detectors need no particular unit or offset.</summary>
public sealed class EcgSignal
{
    /// <summary>The lowest sample rate that detectors take, in Hz.</summary>
    public const double MinSampleRate = 50;

    /// <summary>The highest sample rate that detectors take, in Hz.</summary>
    public const double MaxSampleRate = 20_000;

    /// <summary>Wraps <paramref name="samples"/> without copying them.</summary>
    /// <param name="samples">The samples, evenly spaced in time.</param>
    /// <param name="sampleRate">Samples a second, from <see cref="MinSampleRate"/> to <see cref="MaxSampleRate"/>.</param>
    public EcgSignal(ReadOnlyMemory<float> samples, double sampleRate)
    {
        CheckSampleRate(sampleRate);
        Samples = samples;
        SampleRate = sampleRate;
    }

    /// <summary>The samples, in <see cref="Unit"/>.</summary>
    public ReadOnlyMemory<float> Samples { get; }

    /// <summary>Samples a second.</summary>
    public double SampleRate { get; }

    /// <summary>The lead's name, such as "MLII"; empty when unknown.</summary>
    public string Lead { get; init; } = "";

    /// <summary>The samples' unit, such as "mV"; empty when unknown.</summary>
    public string Unit { get; init; } = "";

    /// <summary>The path that it was read from, as that was given; empty if it came from no file.</summary>
    public string File { get; init; } = "";

    /// <summary>Sentences about doubtful things in the file that the signal was read from, such as a wrong checksum.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The length of the signal.</summary>
    public TimeSpan Duration => TimeSpan.FromSeconds(Samples.Length / SampleRate);

    /// <summary>Copies double-precision samples into a new signal.</summary>
    public static EcgSignal FromDoubles(ReadOnlySpan<double> samples, double sampleRate)
    {
        var narrowed = new float[samples.Length];
        for (int i = 0; i < narrowed.Length; i++)
        {
            narrowed[i] = (float)samples[i];
        }

        return new EcgSignal(narrowed, sampleRate);
    }

    internal static void CheckSampleRate(double sampleRate, [CallerArgumentExpression(nameof(sampleRate))] string? name = null)
    {
        if (sampleRate is not (>= MinSampleRate and <= MaxSampleRate))
        {
            throw new ArgumentOutOfRangeException(name, string.Create(
                CultureInfo.InvariantCulture,
                $"The sample rate must be from {MinSampleRate} to {MaxSampleRate} Hz, not {sampleRate}."));
        }
    }
}
