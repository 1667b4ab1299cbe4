using System.Runtime.CompilerServices;

namespace EcgReservoir.Qrs;

/// <summary>
/// The Pan-Tompkins rules that tell QRS complexes from noise: running signal and noise levels with a threshold between them,
/// the T-wave test, and a search back at half the threshold when a beat is overdue.
/// </summary>
internal sealed class QrsDecision(PanTompkinsSettings settings, double rateHz)
{
    /// <summary>It learns its levels from this much signal: at the start, and again whenever it finds nothing for so long.</summary>
    public const double LearningSeconds = 3;

    private const int MaxUndecided = 128;
    private const float LevelWeight = 0.125f;
    private const float UsualLevelWeight = 1f / 32;
    private const float TWaveSlopeRatio = 0.65f;

    // Limits how far one artefact can lift the QRS level.
    private const float MaxLevelJump = 4;

    // The peaks of plain noise seldom rise this far above its floor, so that a pause is not learned as a weak signal.
    private const float MinContrast = 4.5f;

    // When the gain falls, the floor falls with the peaks. When the ventricles stand still it does not, and the P waves that
    // remain have far less than the usual contrast. Only after a long silence are such peaks taken for beats.
    private const float MinShareOfUsualContrast = 0.4f;
    private const double LongSilenceSeconds = 12;

    private readonly double _tWaveSamples = settings.TWaveSeconds * rateHz;
    private readonly double _learningSamples = LearningSeconds * rateHz;
    private readonly double _longSilenceSamples = LongSilenceSeconds * rateHz;

    // Candidates since the last QRS. The first _judged of them fell short, and wait for a search back.
    private readonly List<QrsCandidate> _undecided = new(MaxUndecided);
    private int _judged;
    private float _signalLevel;
    private float _usualLevel;
    private float _noiseLevel;
    private double _intervalSamples = rateHz;
    private QrsCandidate _last = new(long.MinValue / 2, 0, 0);

    public bool HasLearned => _signalLevel > 0;

    public long LastQrsSample => _last.Sample;

    private float Threshold => _noiseLevel + ((float)settings.ThresholdFraction * (_signalLevel - _noiseLevel));

    public void Add(QrsCandidate candidate) => _undecided.Add(candidate);

    /// <summary>Whether the oldest candidate has waited a whole learning period with no QRS after it.</summary>
    public bool NeedsLearning(long now) => _undecided.Count > 0 && now - _undecided[0].Sample >= _learningSamples;

    /// <summary>Sets the levels from the waiting candidates, if they stand out from the envelope's floor as beats do.</summary>
    public void Learn(long now, float floor, float floorBeforeSilence)
    {
        float highest = 0;
        float second = 0;
        foreach (QrsCandidate candidate in _undecided)
        {
            second = Math.Max(second, Math.Min(highest, candidate.Height));
            highest = Math.Max(highest, candidate.Height);
        }

        bool isRecent = now - _last.Sample < _longSilenceSamples && floorBeforeSilence > 0;
        float usualContrast = isRecent ? _usualLevel / floorBeforeSilence : 0;
        bool looksLikeBeats = second > Math.Max(MinContrast, MinShareOfUsualContrast * usualContrast) * floor && second > 0.5f * highest;
        if (HasLearned ? looksLikeBeats : highest > 0)
        {
            _signalLevel = Math.Max(second, 0.5f * highest);
            _usualLevel = 0;
            _noiseLevel = floor;
            _judged = 0;
        }
    }

    /// <summary>Judges the new candidates, given that no other lies before <paramref name="now"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decide(long now, List<QrsCandidate> accepted)
    {
        while (HasLearned)
        {
            bool isCaughtUp = _judged == _undecided.Count;
            if (TrySearchBack(isCaughtUp ? now : _undecided[_judged].Sample, accepted))
            {
                continue;
            }

            if (isCaughtUp)
            {
                break;
            }

            QrsCandidate candidate = _undecided[_judged];
            _judged++;
            if (candidate.Height > Threshold && !IsTWave(candidate))
            {
                Accept(_judged - 1, LevelWeight, accepted);
            }
            else
            {
                _noiseLevel += LevelWeight * (candidate.Height - _noiseLevel);
            }
        }
    }

    /// <summary>Gives up on the candidates that have waited a whole learning period.</summary>
    public void Expire(long now)
    {
        while (NeedsLearning(now))
        {
            _undecided.RemoveAt(0);
            _judged = Math.Max(0, _judged - 1);
        }
    }

    private bool IsTWave(QrsCandidate candidate) =>
        candidate.Sample - _last.Sample < _tWaveSamples && candidate.Slope < TWaveSlopeRatio * _last.Slope;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySearchBack(long now, List<QrsCandidate> accepted)
    {
        if (now - _last.Sample < settings.SearchBackIntervals * _intervalSamples)
        {
            return false;
        }

        int best = -1;
        float bestHeight = 0.5f * Threshold;
        for (int i = 0; i < _judged; i++)
        {
            if (_undecided[i].Height > bestHeight && _undecided[i].Sample - _last.Sample >= _tWaveSamples)
            {
                best = i;
                bestHeight = _undecided[i].Height;
            }
        }

        if (best >= 0)
        {
            Accept(best, 2 * LevelWeight, accepted);
        }

        return best >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accept(int index, float weight, List<QrsCandidate> accepted)
    {
        QrsCandidate qrs = _undecided[index];
        _signalLevel += weight * (Math.Min(qrs.Height, MaxLevelJump * _signalLevel) - _signalLevel);
        _usualLevel += UsualLevelWeight * (Math.Min(qrs.Height, _signalLevel) - _usualLevel);
        if (qrs.Sample - _last.Sample < _learningSamples)
        {
            _intervalSamples += LevelWeight * (qrs.Sample - _last.Sample - _intervalSamples);
        }

        _last = qrs;
        _undecided.RemoveRange(0, index + 1);
        _judged -= index + 1;
        accepted.Add(qrs);
    }
}
