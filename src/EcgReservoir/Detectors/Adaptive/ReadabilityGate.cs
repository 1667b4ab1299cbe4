using System.Runtime.CompilerServices;
using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Streaming;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>Lets beats through only while a heart is evidently beating, and reports the stretches in between as unreadable.</summary>
internal sealed class ReadabilityGate(HeartbeatEvidence evidence, IInterruptions interruptions)
{
    private const float MinProbability = 0.33f;
    private const float CompanyBelief = 1.3f;

    // A beat is buried where the noise nears its own height or that of the recent beats, unless it looks normal or is clear.
    private const float BuriedHeightRatio = 3.6f;
    private const float FloorThatBuries = 0.42f;
    private const float FloorThatKeepsBuried = 0.3f;
    private const float NormalLookingCosine = 0.8f;
    private const float ClearLogit = 3;

    // The height of the recent beats, which follows those on a quiet baseline, and the share of it that makes a peak tall.
    private const float QuietHeightRate = 0.3f;
    private const float NoisyHeightRate = 0.02f;
    private const float TallShare = 0.3f;

    // A gap with tall peaks in it is noise. A quiet gap is a pause of the heart, until a loose lead is the likelier cause.
    private const double NoisyGapSamples = 3 * SignalBands.RateHz;
    private const double QuietGapSamples = 10 * SignalBands.RateHz;
    private const double TallPeaksPerSample = 1.0 / SignalBands.RateHz;
    private const double MarginSamples = 0.25 * SignalBands.RateHz;

    // The stream remembers dead stretches for a limited time, so a very long gap is reported in pieces.
    private const double LongestPieceSamples = 600 * SignalBands.RateHz;

    // Candidates run ahead of beats by the horizon, and this holds all of those.
    private readonly Queue<Candidate> _peaks = new(256);
    private double _gapStart;
    private float _beatHeight;
    private int _tallPeaksInGap;
    private bool _isBuried;

    /// <summary>From this height up, a peak that is no beat is noise.</summary>
    public float TallHeight => TallShare * _beatHeight;

    public void AddPeak(Candidate peak) => _peaks.Enqueue(peak);

    /// <param name="path">The beat, then the beats that most likely follow it.</param>
    /// <param name="description">Its R peak and likeness to earlier beats.</param>
    /// <param name="probability">The readout's probability that it is a beat at all.</param>
    /// <param name="output">Receives the unreadable stretch that the beat ends, if any.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Admits(ReadOnlySpan<Candidate> path, BeatDescriber description, float probability, PipelineOutput output)
    {
        Candidate beat = path[0];
        bool isBeating = evidence.IsBeating(path, description.Recurrence, probability, interruptions);

        // Amid noise, a beat needs company.
        float belief = 0;
        foreach (Candidate member in path)
        {
            belief += HeartbeatEvidence.Belief(member);
        }

        // In such noise, the rhythm alone would keep choosing peaks.
        float hopelessFloor = (_isBuried ? FloorThatKeepsBuried : FloorThatBuries) * _beatHeight;
        _isBuried = beat.Floor > Math.Max(beat.Height / BuriedHeightRatio, hopelessFloor)
            && description.CosineToNormal < NormalLookingCosine
            && beat.Logit < ClearLogit;
        if (!isBeating || _isBuried || probability < MinProbability || (_tallPeaksInGap > 1 && belief < CompanyBelief))
        {
            return false;
        }

        EndGap(description.PeakTime - MarginSamples, output);
        _gapStart = description.PeakTime + MarginSamples;
        _beatHeight += (_beatHeight == 0 ? 1 : beat.IsOnQuietBaseline ? QuietHeightRate : NoisyHeightRate) * (beat.Height - _beatHeight);
        return true;
    }

    /// <summary>No beat before <paramref name="settled"/> is still to come.</summary>
    public void Advance(double settled, PipelineOutput output)
    {
        CountPeaksBefore(settled - (2 * MarginSamples));
        if (settled - _gapStart > LongestPieceSamples + QuietGapSamples + SignalBands.RateHz)
        {
            EndGap(_gapStart + LongestPieceSamples, output);
        }
    }

    public void EndGap(double end, PipelineOutput output)
    {
        CountPeaksBefore(end);
        double length = end - _gapStart;
        bool isNoisy = _tallPeaksInGap >= length * TallPeaksPerSample;
        if (length >= (isNoisy ? NoisyGapSamples : QuietGapSamples))
        {
            output.AddUnreadable(_gapStart, end, isNoisy ? UnreadableCause.Noise : UnreadableCause.Flat, NoisyGapSamples);
        }

        _gapStart = end;
        _tallPeaksInGap = 0;
    }

    private void CountPeaksBefore(double time)
    {
        while (_peaks.TryPeek(out Candidate peak) && peak.Time < time)
        {
            _peaks.Dequeue();
            _tallPeaksInGap += peak.Time > _gapStart && peak.Height > TallHeight ? 1 : 0;
        }
    }
}
