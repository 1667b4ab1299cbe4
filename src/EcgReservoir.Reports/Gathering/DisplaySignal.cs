using System.Runtime.InteropServices;

namespace EcgReservoir.Reports.Gathering;

/// <summary>
/// The recent past of the raw signal, thinned by averaging, to under 720 Hz for a human. Positions are in input samples.
/// </summary>
internal sealed class DisplaySignal
{
    private const double MinRateHz = 360;

    private readonly List<float> _points = [];
    private readonly int _keepPoints;
    private long _firstKeptPoint;
    private long _oldestPoint;
    private double _sum;
    private int _summed;

    /// <param name="sampleRateHz">The input's rate.</param>
    /// <param name="keepSeconds">How far back from the start of the latest append it can be read.</param>
    /// <param name="timeScale">How many times faster than a human's the heart is.</param>
    public DisplaySignal(double sampleRateHz, double keepSeconds, double timeScale)
    {
        TimeScale = timeScale;
        SamplesPerPoint = Math.Max(1, (int)(sampleRateHz / timeScale / MinRateHz));
        PointsPerSecond = sampleRateHz / SamplesPerPoint;
        _keepPoints = PointsIn(keepSeconds);
    }

    public double TimeScale { get; }

    public int SamplesPerPoint { get; }

    public double PointsPerSecond { get; }

    /// <summary>The number of input samples so far.</summary>
    public long SampleCount => (End * SamplesPerPoint) + _summed;

    private long End => _firstKeptPoint + _points.Count;

    public int PointsIn(double seconds) => (int)Math.Round(seconds * PointsPerSecond);

    /// <summary>The points in what is to this heart as so many seconds are to a human's.</summary>
    public int PointsInHuman(double seconds) => PointsIn(seconds / TimeScale);

    public void Append(ReadOnlySpan<float> samples)
    {
        _oldestPoint = Math.Max(0, End - _keepPoints);
        if (_oldestPoint - _firstKeptPoint > _keepPoints)
        {
            _points.RemoveRange(0, (int)(_oldestPoint - _firstKeptPoint));
            _firstKeptPoint = _oldestPoint;
        }

        if (SamplesPerPoint == 1)
        {
            _points.AddRange(samples);
            return;
        }

        foreach (float sample in samples)
        {
            _sum += sample;
            if (++_summed == SamplesPerPoint)
            {
                _points.Add((float)(_sum / SamplesPerPoint));
                _sum = 0;
                _summed = 0;
            }
        }
    }

    /// <summary>Up to <paramref name="maxPoints"/> points from a sample on; none if that sample is forgotten or before the start.</summary>
    public ReadOnlySpan<float> From(long sample, int maxPoints)
    {
        long first = sample / SamplesPerPoint;
        bool isKnown = sample >= 0 && first >= _oldestPoint && first < End;
        ReadOnlySpan<float> kept = CollectionsMarshal.AsSpan(_points);
        return isKnown ? kept.Slice((int)(first - _firstKeptPoint), (int)Math.Min(maxPoints, End - first)) : [];
    }
}
