namespace EcgReservoir.Filters;

/// <summary>Filters a whole signal in one call. Each call resets the filter before and after its work.</summary>
public static class FilterExtensions
{
    /// <summary>Returns what <see cref="IFilter.Process"/> gives on a new filter, with the filter's delay.</summary>
    public static float[] Apply(this IFilter filter, ReadOnlySpan<float> signal)
    {
        ArgumentNullException.ThrowIfNull(filter);
        var output = new float[signal.Length];
        filter.Reset();
        filter.Process(signal, output);
        filter.Reset();
        return output;
    }

    /// <summary>
    /// Returns the filtered signal with its peaks where the input has them. A stated <see cref="IFilter.DelaySamples"/> is removed,
    /// but for any half sample. A filter that states none runs forwards and then backwards, which squares its gain. An offset
    /// causes no swing at the ends, and the output is NaN exactly where the input is missing.
    /// </summary>
    public static float[] ApplyAligned(this IFilter filter, ReadOnlySpan<float> signal)
    {
        ArgumentNullException.ThrowIfNull(filter);
        float[] output = MissingSamples.Bridged(signal);
        if (output.Length > 0)
        {
            if (filter.DelaySamples is double delay)
            {
                RunWithoutDelay(filter, output, (int)delay);
            }
            else
            {
                RunAndReverse(filter, output);
                RunAndReverse(filter, output);
            }
        }

        filter.Reset();
        MissingSamples.CopyGaps(signal, output);
        return output;
    }

    private static void RunWithoutDelay(IFilter filter, Span<float> samples, int delaySamples)
    {
        var extended = new float[samples.Length + delaySamples];
        samples.CopyTo(extended);
        extended.AsSpan(samples.Length).Fill(samples[^1]);
        filter.Reset(samples[0]);
        filter.Process(extended, extended);
        extended.AsSpan(delaySamples).CopyTo(samples);
    }

    private static void RunAndReverse(IFilter filter, Span<float> samples)
    {
        // The first pass can overflow on samples near the largest float.
        filter.Reset(float.IsFinite(samples[0]) ? samples[0] : 0);
        filter.Process(samples, samples);
        samples.Reverse();
    }
}
