namespace EcgReservoir.Analysis;

/// <summary>Follows an <see cref="EcgAnalyzer"/> step by step, as a report or a writer of beats does.</summary>
public interface IAnalysisObserver
{
    /// <summary>The lists are reused, so they hold only during the call.</summary>
    /// <param name="samples">The next samples, at most <see cref="EcgAnalyzer.MaxStepSamples"/>; none in the last step.</param>
    /// <param name="beats">The beats that they made final.</param>
    /// <param name="unreadable">The unreadable stretches that have ended.</param>
    void OnStep(ReadOnlySpan<float> samples, IReadOnlyList<Beat> beats, IReadOnlyList<UnreadableStretch> unreadable);

    /// <summary>Is called once, after the last step.</summary>
    void OnComplete(RecordingSummary summary)
    {
    }
}
