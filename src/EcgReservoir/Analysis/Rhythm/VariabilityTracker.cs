using EcgReservoir.Evaluation;

namespace EcgReservoir.Analysis.Rhythm;

/// <summary>SDNN by Welford's update, and RMSSD.</summary>
internal sealed class VariabilityTracker
{
    // Anything shorter is a false detection; the upper limit is where pauses begin.
    private const double MinNnMs = 250;
    private const double MaxNnMs = 1000 * RhythmSummarizer.PauseSeconds;

    private long _count;
    private double _meanMs;
    private double _squaredDeviations;
    private long _differenceCount;
    private double _squaredDifferences;
    private double _previousMs = double.NaN;

    public void Interrupt() => _previousMs = double.NaN;

    public void Add(double intervalMs, bool betweenNormalBeats)
    {
        if (!betweenNormalBeats || intervalMs is < MinNnMs or >= MaxNnMs)
        {
            Interrupt();
            return;
        }

        double deviation = intervalMs - _meanMs;
        _meanMs += deviation / ++_count;
        _squaredDeviations += deviation * (intervalMs - _meanMs);
        if (!double.IsNaN(_previousMs))
        {
            _differenceCount++;
            _squaredDifferences += (intervalMs - _previousMs) * (intervalMs - _previousMs);
        }

        _previousMs = intervalMs;
    }

    public VariabilitySummary? Summarize() => _count < 2 ? null : new VariabilitySummary
    {
        NnCount = _count,
        MeanNnMs = _meanMs,
        SdnnMs = Math.Sqrt(_squaredDeviations / (_count - 1)),
        RmssdMs = _differenceCount > 0 ? Math.Sqrt(_squaredDifferences / _differenceCount) : null,
    };
}
