using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EcgReservoir.Detectors.Adaptive.Finding;

/// <summary>
/// Chooses among the pending candidates the sequence with the best sum of log odds and interval scores, by dynamic programming.
/// In a clean signal the log odds decide alone; in noise the rhythm breaks the ties.
/// </summary>
internal sealed class BeatTracker(IntervalPrior prior) : IBeatChooser
{
    private const float HopelessLogit = -5;
    private const float RhythmWeight = 0.8f;

    // Leans towards a beat, since the readout can still reject one but cannot add one.
    private const float BeatBonus = 1;
    private const int Capacity = 64;

    // An interval teaches the rhythm in full between beats of this logit, and never less than a little.
    private const float SureLogit = 4;
    private const float MinConfidence = 0.1f;

    private readonly List<Candidate> _pending = new(Capacity);
    private readonly float[] _best = new float[Capacity];
    private readonly int[] _previous = new int[Capacity];
    private readonly Candidate[] _path = new Candidate[Capacity];
    private Candidate _last = new(double.MinValue, 0, 0, 0);

    public void Add(Candidate candidate)
    {
        if (candidate.Logit > HopelessLogit && _pending.Count < Capacity)
        {
            _pending.Add(candidate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Candidate> NextBeat(double finalBefore)
    {
        if (_pending.Count == 0 || _pending[0].Time >= finalBefore)
        {
            return [];
        }

        ReadOnlySpan<Candidate> path = BestPath();
        bool found = !path.IsEmpty && path[0].Time < finalBefore;
        double settledBefore = found ? path[0].Time + IntervalPrior.RefractorySamples : finalBefore;
        int settled = 0;
        while (settled < _pending.Count && _pending[settled].Time < settledBefore)
        {
            settled++;
        }

        _pending.RemoveRange(0, settled);
        if (!found)
        {
            return [];
        }

        if (_last.Time > double.MinValue)
        {
            prior.Add(path[0].Time - _last.Time, Math.Clamp(Math.Min(path[0].Logit, _last.Logit) / SureLogit, MinConfidence, 1));
        }

        _last = path[0];
        return path;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Candidate> BestPath()
    {
        ReadOnlySpan<Candidate> pending = CollectionsMarshal.AsSpan(_pending);
        int end = -1;
        float endScore = 0;
        for (int i = 0; i < pending.Length; i++)
        {
            int previous = -1;
            float best = RhythmWeight * prior.Score(pending[i].Time - _last.Time);
            for (int j = 0; j < i && pending[i].Time - pending[j].Time >= IntervalPrior.RefractorySamples; j++)
            {
                float score = _best[j] + (RhythmWeight * prior.Score(pending[i].Time - pending[j].Time));
                if (score > best)
                {
                    previous = j;
                    best = score;
                }
            }

            _previous[i] = previous;
            _best[i] = best + pending[i].Logit + BeatBonus;
            if (_best[i] > endScore)
            {
                end = i;
                endScore = _best[i];
            }
        }

        int first = Capacity;
        for (; end >= 0; end = _previous[end])
        {
            _path[--first] = pending[end];
        }

        return _path.AsSpan(first);
    }
}
