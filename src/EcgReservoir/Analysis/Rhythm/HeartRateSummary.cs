namespace EcgReservoir.Evaluation;

/// <summary>
/// Heart rate in beats a minute, from beats of every class. The extremes are averages over eight successive intervals, so that
/// one early beat does not set them, and are widened to hold the mean where a recording is too short for that to follow.
/// </summary>
public sealed class HeartRateSummary
{
    /// <summary>The lowest rate.</summary>
    public double MinBpm { get; init; }

    /// <summary>The middle of the intervals that gave <see cref="MinBpm"/>.</summary>
    public TimeSpan MinAt { get; init; }

    /// <summary>The number of intervals over their total length.</summary>
    public double MeanBpm { get; init; }

    /// <summary>The highest rate.</summary>
    public double MaxBpm { get; init; }

    /// <summary>The middle of the intervals that gave <see cref="MaxBpm"/>.</summary>
    public TimeSpan MaxAt { get; init; }
}
