namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>A training signal at the working rate, with its reference beats and the stretches that teach nothing.</summary>
internal sealed record Excerpt(float[] Samples, List<Beat> Beats, List<SampleRange> Ignored)
{
    /// <summary>EC57's match window, 150 ms.</summary>
    public const double MatchSamples = 0.15 * SignalBands.RateHz;

    /// <summary>Whether its rhythm and labels were made by <see cref="RhythmComposer"/>.</summary>
    public bool IsComposed { get; init; }

    /// <summary>Whether it is a whole lead as it was recorded.</summary>
    public bool IsUnaltered { get; init; }

    public bool IsIgnored(double time) => Ignored.Exists(range => range.Contains((long)time));

    /// <summary>The index of the reference beat within the match window, or −1.</summary>
    public int NearestBeat(double time)
    {
        int low = 0;
        int high = Beats.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Beats[middle].Sample < time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        int nearest = low == Beats.Count || (low > 0 && time - Beats[low - 1].Sample < Beats[low].Sample - time) ? low - 1 : low;
        return nearest >= 0 && Math.Abs(Beats[nearest].Sample - time) <= MatchSamples ? nearest : -1;
    }
}
