using System.Runtime.CompilerServices;
using EcgReservoir.Detectors.Adaptive.Features;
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
    private const float MaxFadingTimes = 10;
    private const float ClearLogit = 3.5f;
    private const float NoBeliefLogit = -0.5f;
    private const float BeliefLogitRange = 4.5f;
    private const float LeastBelief = 1e-3f;
    private const float SureProbability = 0.9f;
    private const float RecurringCosine = 0.95f;

    // What a beat of the held-back start counts for.
    private const float PrimedRecentWeight = 0.8f;
    private const float PrimedLastingWeight = 2;

    // Recent proof is enough by itself. Lasting proof needs belief too: more to start than to go on, and less beside some proof.
    private const float EnoughRecentProof = 2.7f;
    private const float EnoughLastingProof = 4;
    private const float EnoughLastingShare = 0.12f;
    private const float SomeRecentProof = 0.3f;
    private const float BeliefToStart = 5;
    private const float BeliefToGoOn = 3.5f;
    private const float BeliefBesideProof = 2.2f;

    // Motion artefacts can look clear or keep step for a while, so such beats prove little, unless most beats are so.
    private const float WeakProof = 0.3f;
    private const int SteadyIntervals = 4;
    private const double SteadyChange = 0.08;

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
    public static float Belief(Candidate beat) => Math.Clamp((beat.Logit - NoBeliefLogit) / BeliefLogitRange, LeastBelief, 1);

    /// <summary>Counts a beat of the held-back start without fading, so that the very first beats already have it behind them.</summary>
    public void Prime(Candidate beat, float recurrence, float probability)
    {
        float proof = Proof(beat, recurrence, probability);
        _recentProof += PrimedRecentWeight * proof;
        _lastingProof += PrimedLastingWeight * proof;
        _lastingCount += PrimedLastingWeight;
        _recentBelief += PrimedRecentWeight * Belief(beat) * probability;
    }

    /// <param name="path">The next beat, then the beats that most likely follow it.</param>
    /// <param name="recurrence">Its likeness to earlier beats.</param>
    /// <param name="probability">The readout's probability that it is a beat at all.</param>
    /// <param name="interruptions">A dead stretch says nothing against the signal after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsBeating(ReadOnlySpan<Candidate> path, float recurrence, float probability, IInterruptions interruptions)
    {
        Candidate beat = path[0];
        float elapsed = interruptions.Touch(_time, beat.Time)
            ? 0
            : (float)Math.Clamp(beat.Time - _time, 0, MaxFadingTimes * LastingSamples);
        float keep = MathF.Exp(-Math.Min(elapsed / RecentSamples, MaxFadingTimes));
        float proof = Proof(beat, recurrence, probability) + FeatureScales.Trace;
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

        float beliefNeeded = !_isBeating ? BeliefToStart : recentProof > SomeRecentProof ? BeliefBesideProof : BeliefToGoOn;
        bool wasProven = _lastingProof > EnoughLastingProof + (EnoughLastingShare * _lastingCount);
        _isBeating = recentProof > EnoughRecentProof || (wasProven && belief > beliefNeeded);
        return _isBeating;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Proof(Candidate beat, float recurrence, float probability)
    {
        double interval = beat.Time - _time;
        _steadyRun = Math.Abs(interval - _interval) < SteadyChange * interval ? Math.Min(_steadyRun + 1, SteadyIntervals) : 0;
        _time = beat.Time;
        _interval = interval;
        return probability > SureProbability && recurrence > RecurringCosine && beat.IsOnQuietBaseline ? Math.Min(1, 2 * Belief(beat))
            : probability > SureProbability && beat.Logit > ClearLogit ? WeakProof
            : _steadyRun == SteadyIntervals ? WeakProof * probability * Belief(beat)
            : 0;
    }
}
