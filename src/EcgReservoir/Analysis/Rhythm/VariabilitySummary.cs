namespace EcgReservoir.Evaluation;

/// <summary>
/// Heart-rate variability over the whole recording. An NN interval lies between two successive normal beats and lasts from
/// 0.25 s to under 2 s.
/// </summary>
public sealed class VariabilitySummary
{
    /// <summary>The number of NN intervals, at least 2.</summary>
    public long NnCount { get; init; }

    /// <summary>The mean NN interval in milliseconds.</summary>
    public double MeanNnMs { get; init; }

    /// <summary>The sample standard deviation of the NN intervals, in milliseconds.</summary>
    public double SdnnMs { get; init; }

    /// <summary>The root mean square difference between NN intervals that share a beat, in milliseconds; null if none do.</summary>
    public double? RmssdMs { get; init; }
}
