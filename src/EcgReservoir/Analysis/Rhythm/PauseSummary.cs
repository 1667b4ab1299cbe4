namespace EcgReservoir.Evaluation;

/// <summary>The long intervals between two beats of any class: 2 s or more in a human.</summary>
public sealed class PauseSummary
{
    /// <summary>The number of pauses.</summary>
    public long Count { get; init; }

    /// <summary>The length of the longest pause; null if there is none.</summary>
    public TimeSpan? Longest { get; init; }

    /// <summary>The time of the beat before the longest pause; null if there is none.</summary>
    public TimeSpan? LongestAt { get; init; }
}
