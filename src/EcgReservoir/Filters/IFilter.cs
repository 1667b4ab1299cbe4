namespace EcgReservoir.Filters;

/// <summary>
/// Turns each input sample into one output sample, with the same result for a signal given whole or in pieces. A sample that is
/// not finite is missing: the output has a gap there, and then recovers. Not thread-safe. <see cref="FilterExtensions"/> has the
/// calls for a whole signal.
/// </summary>
public interface IFilter
{
    /// <summary>How far the output lags the input, or null where that depends on the frequency.</summary>
    double? DelaySamples { get; }

    /// <summary>Filters the next samples.</summary>
    /// <param name="input">The samples that follow those of the previous call.</param>
    /// <param name="output">Receives as many samples. It may be <paramref name="input"/> itself, but not overlap it otherwise.</param>
    void Process(ReadOnlySpan<float> input, Span<float> output);

    /// <summary>Forgets the signal, as if the input had always been <paramref name="level"/>. A new filter is at level 0.</summary>
    /// <param name="level">A finite value. The next signal's first sample avoids the swing that an offset would cause.</param>
    void Reset(float level = 0);
}
