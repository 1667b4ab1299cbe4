using EcgReservoir.Evaluation;

namespace EcgReservoir.Analysis;

/// <summary>What the analysis of one recording found. It holds nothing of the file but its path, lead, rate and unit.</summary>
public sealed class RecordingSummary
{
    /// <summary>The recording's name; empty if it has none.</summary>
    public string Name { get; init; } = "";

    /// <summary>The input's path as it was given; empty if there was no file.</summary>
    public string File { get; init; } = "";

    /// <summary>The detector's name.</summary>
    public required string Detector { get; init; }

    /// <summary>The lead, rate and unit that were used.</summary>
    public required SignalInfo Lead { get; init; }

    /// <summary>Heart rate, ectopic beats, pauses and variability.</summary>
    public required RhythmSummary Rhythm { get; init; }

    /// <summary>The first 10,000 stretches that could not be read, in time order.</summary>
    public IReadOnlyList<UnreadableStretch> Unreadable { get; init; } = [];

    /// <summary>The number of unreadable stretches, listed or not.</summary>
    public long UnreadableCount { get; init; }

    /// <summary>The mean <see cref="QualityStretch.Quality"/> over time; null if the detector gives none.</summary>
    public double? MeanQuality { get; init; }

    /// <summary>The reasons to doubt the figures. Show them with the figures.</summary>
    public IReadOnlyList<AnalysisWarning> Warnings { get; init; } = [];
}
