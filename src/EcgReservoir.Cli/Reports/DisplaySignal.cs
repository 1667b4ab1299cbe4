using EcgReservoir.Filters;

namespace EcgReservoir.Cli.Reports;

/// <summary>The recent past of the raw signal, thinned to under 720 Hz by averaging. Positions are in input samples.</summary>
internal sealed class DisplaySignal
{
    private const double MinRateHz = 360;

    private readonly SampleHistory _history;
    private readonly int _keepPoints;
    private long _oldestPoint;
    private double _sum;
    private int _summed;

    /// <param name="sampleRateHz">The input's rate.</param>
    /// <param name="keepSeconds">How far back from the start of the latest append it can be read.</param>
    /// <param name="maxAppendSamples">The longest single append.</param>
    public DisplaySignal(double sampleRateHz, double keepSeconds, int maxAppendSamples)
    {
        SamplesPerPoint = Math.Max(1, (int)(sampleRateHz / MinRateHz));
        PointsPerSecond = sampleRateHz / SamplesPerPoint;
        _keepPoints = PointsIn(keepSeconds);
        _history = new SampleHistory(_keepPoints, (maxAppendSamples / SamplesPerPoint) + 1);
    }

    public int SamplesPerPoint { get; }

    public double PointsPerSecond { get; }

    /// <summary>The number of input samples so far.</summary>
    public long SampleCount => (_history.End * SamplesPerPoint) + _summed;

    public int PointsIn(double seconds) => (int)Math.Round(seconds * PointsPerSecond);

    public void Append(ReadOnlySpan<float> samples)
    {
        _oldestPoint = Math.Max(0, _history.End - _keepPoints);
        if (SamplesPerPoint == 1)
        {
            _history.Append(samples);
            return;
        }

        Span<float> points = _history.Extend((_summed + samples.Length) / SamplesPerPoint);
        int filled = 0;
        foreach (float sample in samples)
        {
            _sum += sample;
            if (++_summed == SamplesPerPoint)
            {
                points[filled++] = (float)(_sum / SamplesPerPoint);
                _sum = 0;
                _summed = 0;
            }
        }
    }

    /// <summary>Up to <paramref name="maxPoints"/> points from a sample on; none if that sample is forgotten or before the start.</summary>
    public ReadOnlySpan<float> From(long sample, int maxPoints)
    {
        long first = sample / SamplesPerPoint;
        bool isKnown = sample >= 0 && first >= _oldestPoint && first < _history.End;
        return isKnown ? _history.Slice(first, (int)Math.Min(maxPoints, _history.End - first)) : [];
    }
}
