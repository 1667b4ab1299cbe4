using System.Runtime.CompilerServices;
using EcgReservoir.Detectors.Adaptive.Finding;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>
/// Decides whether a heart is beating in the signal just now. The networks can be fooled by a kind of noise that they never saw,
/// so it also asks for what noise does not have: beats of one shape on a quiet baseline.
/// </summary>
internal sealed class HeartbeatEvidence
{
    private const float RecentSamples = 8 * SignalBands.RateHz;
    private const float LastingSamples = 120 * SignalBands.RateHz;
    private const float MaxRecent = 10;
    private const float ClearLogit = 3.5f;

    // Motion artefacts can look clear or keep step for a while, so such beats prove little, unless most beats are so.
    private const float WeakProof = 0.3f;
    private const int SteadyIntervals = 4;

    // Counts of beats that fade over seconds or over minutes: those that prove a heartbeat, all, and those that the networks believe.
    private float _recentProof;
    private float _lastingProof;
    private float _lastingCount;
    private float _recentBelief;
    private double _time;
    private double _interval;
    private int _steadyRun;
    private bool _isBeating;

    /// <summary>From 0 for a beat that only the rhythm speaks for, to 1 for a clear one.</summary>
    public static float Belief(Candidate beat) => Math.Clamp((beat.Logit + 0.5f) / 4.5f, 1e-3f, 1);

    /// <summary>Counts a beat of the held-back start without fading, so that the very first beats already have it behind them.</summary>
    public void Prime(Candidate beat, float recurrence, float probability)
    {
        float proof = Proof(beat, recurrence, probability);
        _recentProof += 0.8f * proof;
        _lastingProof += 2 * proof;
        _lastingCount += 2;
        _recentBelief += 0.8f * Belief(beat) * probability;
    }

    /// <param name="path">The next beat, then the beats that most likely follow it.</param>
    /// <param name="recurrence">Its likeness to earlier beats.</param>
    /// <param name="probability">The readout's probability that it is a beat at all.</param>
    /// <param name="interruptions">A dead stretch says nothing against the signal after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsBeating(ReadOnlySpan<Candidate> path, float recurrence, float probability, IInterruptions interruptions)
    {
        Candidate beat = path[0];
        float elapsed = interruptions.Touch(_time, beat.Time) ? 0 : (float)Math.Clamp(beat.Time - _time, 0, 10 * LastingSamples);
        float keep = MathF.Exp(-Math.Min(elapsed / RecentSamples, 10));
        float proof = Proof(beat, recurrence, probability) + 1e-6f;
        _recentProof = Math.Min((_recentProof * keep) + proof, MaxRecent);
        _recentBelief = Math.Min((_recentBelief * keep) + (Belief(beat) * probability), MaxRecent);
        float lastingKeep = 1 / (1 + (elapsed / LastingSamples));
        _lastingProof = (_lastingProof * lastingKeep) + proof;
        _lastingCount = (_lastingCount * lastingKeep) + 1;

        float recentProof = _recentProof;
        float belief = _recentBelief;
        foreach (Candidate next in path[1..])
        {
            recentProof += next.Logit > ClearLogit && next.IsOnQuietBaseline ? 1 : 0;
            belief += Belief(next);
        }

        // Belief alone carries on through noise once the heart has been proven, and it takes more to start than to go on.
        float beliefNeeded = !_isBeating ? 5 : recentProof > 0.3f ? 2.2f : 3.5f;
        return _isBeating = recentProof > 2.7f || (_lastingProof > 4 + (0.12f * _lastingCount) && belief > beliefNeeded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Proof(Candidate beat, float recurrence, float probability)
    {
        double interval = beat.Time - _time;
        _steadyRun = Math.Abs(interval - _interval) < 0.08 * interval ? Math.Min(_steadyRun + 1, SteadyIntervals) : 0;
        _time = beat.Time;
        _interval = interval;
        return probability > 0.9f && recurrence > 0.95f && beat.IsOnQuietBaseline ? Math.Min(1, 2 * Belief(beat))
            : probability > 0.9f && beat.Logit > ClearLogit ? WeakProof
            : _steadyRun == SteadyIntervals ? WeakProof * probability * Belief(beat)
            : 0;
    }
}
