namespace EcgReservoir.Evaluation;

/// <summary>How the beats of one ectopic class are grouped. Each beat is a single, in a couplet or in a run.</summary>
public sealed class EctopySummary
{
    /// <summary>Beats with no neighbour of their class, those in bigeminy and trigeminy included.</summary>
    public long Singles { get; init; }

    /// <summary>Groups of exactly two beats in a row.</summary>
    public long Couplets { get; init; }

    /// <summary>Groups of three or more beats in a row, at any rate.</summary>
    public long Runs { get; init; }

    /// <summary>The run with the most beats, and the first of those that tie.</summary>
    public EctopicRun? LongestRun { get; init; }

    /// <summary>The run with the highest rate.</summary>
    public EctopicRun? FastestRun { get; init; }

    /// <summary>Chains of three or more singles with one normal beat between each and the next.</summary>
    public long BigeminyEpisodes { get; init; }

    /// <summary>The ectopic beats in <see cref="BigeminyEpisodes"/>.</summary>
    public long BigeminyBeats { get; init; }

    /// <summary>Chains of three or more singles with two normal beats between each and the next.</summary>
    public long TrigeminyEpisodes { get; init; }

    /// <summary>The ectopic beats in <see cref="TrigeminyEpisodes"/>.</summary>
    public long TrigeminyBeats { get; init; }
}

/// <summary>Three or more ectopic beats of one class in a row.</summary>
/// <param name="Start">The time of the first beat.</param>
/// <param name="Beats">The number of beats.</param>
/// <param name="RateBpm">Beats a minute, from the first beat to the last.</param>
public readonly record struct EctopicRun(TimeSpan Start, long Beats, double RateBpm);
