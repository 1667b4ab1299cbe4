using System.Runtime.CompilerServices;

namespace EcgReservoir.Filters;

/// <summary>
/// A recursive filter: a <see cref="Notch"/>, or one that <see cref="Butterworth"/> designs. A missing sample gives one NaN, and
/// the filter goes on as if the sample before it had been repeated.
/// </summary>
public sealed class IirFilter : IFilter
{
    // A detector's later stages work in floats, and would meet denormals on a flat signal.
    private const double NegligibleRinging = 1e-15;

    private readonly Biquad[] _sections;
    private float _lastPresent;

    internal IirFilter(Biquad[] sections) => _sections = sections;

    /// <summary>Null: the delay depends on the frequency.</summary>
    public double? DelaySamples => null;

    /// <summary>A second-order filter that removes one frequency, such as mains hum.</summary>
    /// <param name="frequencyHz">Where the gain is 0; below half the sample rate.</param>
    /// <param name="sampleRateHz">The signal's rate.</param>
    /// <param name="widthHz">The distance between the two frequencies where the gain is 1/√2. A narrower notch rings longer.</param>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static IirFilter Notch(double frequencyHz, double sampleRateHz, double widthHz = 2)
    {
        FilterArguments.CheckFrequency(frequencyHz, sampleRateHz);
        FilterArguments.CheckFrequency(widthHz, sampleRateHz);
        double gain = 1 / (1 + Math.Tan(Math.PI * widthHz / sampleRateHz));
        double middle = -2 * gain * Math.Cos(Math.Tau * frequencyHz / sampleRateHz);
        return new IirFilter([new Biquad(gain, middle, sign: 1, middle, (2 * gain) - 1)]);
    }

    /// <inheritdoc/>
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        FilterArguments.CheckOutput(input, output);
        for (int done = 0; done < input.Length;)
        {
            int present = MissingSamples.CountLeadingPresent(input[done..]);
            if (present > 0)
            {
                _lastPresent = input[done + present - 1];
                RunSections(input.Slice(done, present), output[done..]);
                done += present;
            }

            Span<float> gap = output.Slice(done, MissingSamples.CountLeadingMissing(input[done..]));
            gap.Fill(_lastPresent);
            RunSections(gap, gap);
            gap.Fill(float.NaN);
            done += gap.Length;
        }
    }

    /// <inheritdoc/>
    public void Reset(float level = 0)
    {
        FilterArguments.CheckLevel(level);
        _lastPresent = level;
        foreach (Biquad section in _sections)
        {
            level = section.Reset(level);
        }
    }

    /// <summary>
    /// <see cref="Process"/> for a detector, whose samples are finite and come in fixed blocks. It ends a negligible ringing after
    /// each block.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void ProcessBlock(ReadOnlySpan<float> input, Span<float> output)
    {
        RunSections(input, output);
        foreach (Biquad section in _sections)
        {
            section.SilenceBelow(NegligibleRinging);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunSections(ReadOnlySpan<float> input, Span<float> output)
    {
        foreach (Biquad section in _sections)
        {
            section.Process(input, output);
            input = output[..input.Length];
        }
    }
}
