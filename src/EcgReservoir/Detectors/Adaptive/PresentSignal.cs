using EcgReservoir.Detectors.Adaptive.Finding;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>Judges the latest seconds from the candidates, which are known two seconds before the beats are.</summary>
internal sealed class PresentSignal
{
    // Longer than the interval at 25 bpm, and short enough to tell of a change within 5 s.
    private const double WindowSamples = 2.5 * SignalBands.RateHz;
    private const float ClearLogit = 3;
    private const int NoisyPeaks = 3;

    // The times of the latest peaks that were tall but no clear beat.
    private readonly double[] _tallPeaks = new double[NoisyPeaks];
    private int _oldestTallPeak;
    private double _lastBeat;

    public void AddPeak(Candidate peak, float tallHeight)
    {
        if (peak.Logit > ClearLogit)
        {
            AddBeat(peak.Time);
        }
        else if (peak.Height > tallHeight)
        {
            _tallPeaks[_oldestTallPeak] = peak.Time;
            _oldestTallPeak = (_oldestTallPeak + 1) % NoisyPeaks;
        }
    }

    public void AddBeat(double time) => _lastBeat = Math.Max(_lastBeat, time);

    /// <param name="scanned">Every candidate before this time has been added.</param>
    public (SignalState State, double Since) Assess(double scanned)
    {
        double windowStart = scanned - WindowSamples;
        return _lastBeat > Math.Max(0, windowStart) ? (SignalState.Readable, 0)
            : windowStart < 0 ? (SignalState.Unknown, 0)
            : (_tallPeaks[_oldestTallPeak] > windowStart ? SignalState.Noise : SignalState.Quiet, _lastBeat);
    }
}
