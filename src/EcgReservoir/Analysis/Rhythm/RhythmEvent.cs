namespace EcgReservoir.Analysis.Rhythm;

/// <summary>Something notable in the rhythm. A run or chain is announced again each time that it grows.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Class">The class of the ectopic beats; normal for pauses and rates.</param>
/// <param name="FirstSample">The first beat.</param>
/// <param name="LastSample">The last beat so far.</param>
/// <param name="Beats">The beats from first to last; in bigeminy and trigeminy, only the ectopic ones.</param>
public readonly record struct RhythmEvent(RhythmEventKind Kind, BeatClass Class, long FirstSample, long LastSample, long Beats)
{
    /// <summary>The samples from the first beat to the last.</summary>
    public long Length => LastSample - FirstSample;

    /// <summary>Beats a minute from the first beat to the last; NaN for a single beat.</summary>
    public double RateBpm(double sampleRateHz) => 60 * sampleRateHz * (Beats - 1) / Length;
}

/// <summary>What a <see cref="RhythmEvent"/> is. Later releases may add kinds.</summary>
public enum RhythmEventKind
{
    /// <summary>The lowest rate so far.</summary>
    LowestRate,

    /// <summary>The highest rate so far.</summary>
    HighestRate,

    /// <summary>An interval of 2 s or more in a human.</summary>
    Pause,

    /// <summary>An ectopic beat with no neighbour of its class.</summary>
    SingleBeat,

    /// <summary>Exactly two ectopic beats in a row.</summary>
    Couplet,

    /// <summary>Three or more in a row, in a run that may yet grow.</summary>
    Run,

    /// <summary>A run that has ended, so that its rate is known.</summary>
    WholeRun,

    /// <summary>Three or more singles with one normal beat between each and the next.</summary>
    Bigeminy,

    /// <summary>The same with two normal beats between.</summary>
    Trigeminy,
}
