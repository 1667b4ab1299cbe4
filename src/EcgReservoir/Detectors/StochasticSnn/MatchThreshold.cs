namespace EcgReservoir.Detectors.StochasticSnn;

/// <summary>
/// θ = θ₀ − k·(1 − r), where r is how well the better of the recent on-time beats matched. Noise lowers the correlation of
/// every beat, and a fixed threshold would call a noisy stretch abnormal throughout.
/// </summary>
/// <param name="cleanThreshold">θ₀.</param>
/// <param name="noiseAllowance">k.</param>
internal sealed class MatchThreshold(float cleanThreshold, float noiseAllowance)
{
    private const int RecentBeats = 32;
    private const float Lowest = 0.6f;

    // Low, so that abnormal beats that come on time cannot lower the threshold unless they are most of the rhythm.
    private const double MismatchQuantile = 0.3;

    private readonly float[] _mismatches = new float[RecentBeats];
    private long _beats;
    private float _usualMismatch;

    public float Value => Math.Max(Math.Min(Lowest, cleanThreshold), cleanThreshold - (noiseAllowance * _usualMismatch));

    public void Add(float correlation)
    {
        _mismatches[_beats % RecentBeats] = 1 - correlation;
        _beats++;
        Span<float> sorted = stackalloc float[(int)Math.Min(_beats, RecentBeats)];
        _mismatches.AsSpan(0, sorted.Length).CopyTo(sorted);
        sorted.Sort();
        _usualMismatch = sorted[(int)(MismatchQuantile * sorted.Length)];
    }
}
