using EcgReservoir.Evaluation;

namespace EcgReservoir.Analysis.Rhythm;

/// <summary>Sees what a <see cref="RhythmSummarizer"/> sees, so that plots and live displays share the summary's definitions.</summary>
public interface IRhythmObserver
{
    /// <summary>Is called for every beat, in time order.</summary>
    /// <param name="beat">The next beat.</param>
    /// <param name="intervalSamples">The interval that it ends; 0 where that is unknown.</param>
    /// <param name="averageRateBpm">The rate over the last eight intervals; NaN where there are fewer.</param>
    void OnBeat(Beat beat, long intervalSamples, double averageRateBpm);

    /// <summary>Is called as soon as an event is known, which for a single or a couplet is at the beat after it.</summary>
    void OnEvent(RhythmEvent found);
}
