namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>
/// Real beats of one class in an excerpt that stand clear of their neighbours, so that their waves can be cut out and moved.
/// </summary>
internal sealed class WaveStock
{
    // In working samples from the R peak.
    private const int PStart = -35;
    private const int QrsStart = -11;
    private const int WideQrsStart = -14;
    private const int QrsEnd = 14;
    private const int LatestTEnd = 64;
    private const int ShortestInterval = 80;

    private readonly float[] _samples;
    private readonly List<(int Peak, int TEnd)> _beats = [];
    private readonly int _qrsStart;
    private int _next;

    public WaveStock(Excerpt source, BeatClass beatClass)
    {
        _samples = source.Samples;
        _qrsStart = beatClass == BeatClass.Normal ? QrsStart : WideQrsStart;
        for (int i = 2; i < source.Beats.Count - 2; i++)
        {
            long before = source.Beats[i - 1].Sample;
            long peak = source.Beats[i].Sample;
            long after = source.Beats[i + 1].Sample;
            bool isClear = beatClass == BeatClass.Normal
                ? peak - before >= ShortestInterval && Math.Abs(after - peak - (peak - before)) < 0.08 * (peak - before)
                : peak - before >= 55;
            if (source.Beats[i].Class == beatClass && isClear && after - peak >= ShortestInterval
                && peak + LatestTEnd + 2 < _samples.Length)
            {
                _beats.Add(((int)peak, (int)Math.Min(LatestTEnd, after - peak + PStart + 3)));
            }
        }
    }

    public int Count => _beats.Count;

    /// <summary>+1 where the beats point up, −1 where they point down.</summary>
    public int Polarity => _beats.Sum(beat => _samples[beat.Peak] - _samples[beat.Peak + _qrsStart]) < 0 ? -1 : 1;

    /// <summary>Adds the next beat's QRS and T, with the T's timing scaled by <paramref name="tStretch"/>.</summary>
    public void AddQrsT(float[] destination, int peak, float gain, float tStretch)
    {
        (int source, int end) = _beats[_next = (_next + 1) % _beats.Count];
        float first = _samples[source + _qrsStart];
        float last = _samples[source + end];
        for (int offset = _qrsStart; peak + offset < destination.Length; offset++)
        {
            float at = offset <= QrsEnd ? offset : QrsEnd + ((offset - QrsEnd) / tStretch);
            if (at >= end)
            {
                break;
            }

            int whole = (int)MathF.Floor(at);
            float value = float.Lerp(_samples[source + whole], _samples[source + whole + 1], at - whole);
            destination[peak + offset] += gain * (value - float.Lerp(first, last, (at - _qrsStart) / (end - _qrsStart)));
        }
    }

    /// <summary>Adds the P wave that would lead to an R peak at <paramref name="peak"/>.</summary>
    public void AddP(float[] destination, int peak, float gain)
    {
        int source = _beats[(_next + 1) % _beats.Count].Peak;
        for (int offset = PStart; offset < QrsStart && peak + offset < destination.Length; offset++)
        {
            float baseline =
                float.Lerp(_samples[source + PStart], _samples[source + QrsStart], (float)(offset - PStart) / (QrsStart - PStart));
            destination[peak + offset] += gain * (_samples[source + offset] - baseline);
        }
    }
}
