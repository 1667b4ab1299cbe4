namespace EcgReservoir.Analysis;

/// <summary>Follows an <see cref="EcgAnalyzer"/> step by step, as a report or a writer of beats does.</summary>
public interface IAnalysisObserver
{
    /// <summary>Is called for every step. What it is given holds only during the call.</summary>
    void OnStep(AnalysisStep latest);

    /// <summary>Is called once, after the last step.</summary>
    void OnComplete(RecordingSummary summary)
    {
    }
}
