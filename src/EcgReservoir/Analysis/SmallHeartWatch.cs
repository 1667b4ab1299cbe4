namespace EcgReservoir.Analysis;

/// <summary>
/// Looks at a few seconds of the raw signal now and then for the heart of a small animal: a regular train of brief, steep complexes,
/// at a rate that a human heart seldom keeps up. Flutter and hum are as fast, but steep most of the time.
/// </summary>
internal sealed class SmallHeartWatch
{
    private const double WindowSeconds = 2.5;
    private const int OpeningWindows = 8;
    private const int WindowsPerLaterLook = 48;
    private const int MinMatches = 2;
    private const double MinShareOfWindows = 1 / 3.0;

    // Below the first rate, every QRS is a sample or two. Samples are averaged down to about the second.
    private const double MinRateHz = 100;
    private const double PointRateHz = 250;

    private const double MinBpm = 180;
    private const double MaxBpm = 900;
    private const double MaxComplexSeconds = 0.022;
    private const double MinGapSeconds = 0.04;
    private const double SteepShareOfTop = 0.5;
    private const double MinTopOverMeanSlope = 5;
    private const double RegularWithin = 0.25;
    private const double MinRegularShare = 0.75;

    // Each part holds a beat, and their median is proof against an artefact.
    private const int Parts = 7;
    private const int MaxComplexes = (int)(WindowSeconds / MinGapSeconds) + 2;

    private readonly int _samplesPerPoint;
    private readonly double _pointsPerSecond;
    private readonly float[] _points;
    private readonly int _windowSamples;
    private long _sampleCount;
    private long _windowCount;
    private long _matchCount;
    private double _totalBpm;

    public SmallHeartWatch(double sampleRateHz)
    {
        _samplesPerPoint = Math.Max(1, (int)(sampleRateHz / PointRateHz));
        _pointsPerSecond = sampleRateHz / _samplesPerPoint;
        _points = new float[(int)(WindowSeconds * _pointsPerSecond)];
        _windowSamples = _points.Length * _samplesPerPoint;
    }

    /// <summary>The rate of such a heart; null if the signal does not look like one.</summary>
    public double? RateBpm => _matchCount >= Math.Max(MinMatches, MinShareOfWindows * _windowCount) ? _totalBpm / _matchCount : null;

    public void Add(ReadOnlySpan<float> samples)
    {
        while (!samples.IsEmpty && _pointsPerSecond >= MinRateHz)
        {
            (long window, long filled) = Math.DivRem(_sampleCount, _windowSamples);
            int taken = (int)Math.Min(samples.Length, _windowSamples - filled);
            if (window < OpeningWindows || window % WindowsPerLaterLook == 0)
            {
                Gather(samples[..taken], (int)filled);
            }

            _sampleCount += taken;
            samples = samples[taken..];
        }
    }

    private static float Median(Span<float> values)
    {
        values.Sort();
        return values[values.Length / 2];
    }

    private void Gather(ReadOnlySpan<float> samples, int filled)
    {
        (int point, int summed) = Math.DivRem(filled, _samplesPerPoint);
        foreach (float sample in samples)
        {
            _points[point] = summed == 0 ? sample : _points[point] + sample;
            if (++summed == _samplesPerPoint)
            {
                summed = 0;
                point++;
            }
        }

        if (point == _points.Length)
        {
            JudgeWindow();
        }
    }

    private void JudgeWindow()
    {
        Span<float> slopes = _points.AsSpan(..^1);
        Span<float> tops = stackalloc float[Parts];
        double total = 0;
        for (int part = 0, i = 0; part < Parts; part++)
        {
            float steepest = 0;
            for (int end = (part + 1) * slopes.Length / Parts; i < end; i++)
            {
                slopes[i] = Math.Abs(_points[i + 1] - _points[i]);
                steepest = float.MaxNative(steepest, slopes[i]);
                total += slopes[i];
            }

            tops[part] = steepest;
        }

        // A window with a gap, or a dead one, says nothing either way.
        if (total > 0 && double.IsFinite(total))
        {
            _windowCount++;
            float top = Median(tops);
            if (top * slopes.Length >= MinTopOverMeanSlope * total && RateOfComplexes(slopes, SteepShareOfTop * top) is double bpm)
            {
                _matchCount++;
                _totalBpm += bpm;
            }
        }
    }

    private double? RateOfComplexes(ReadOnlySpan<float> slopes, double steep)
    {
        Span<float> intervals = stackalloc float[MaxComplexes];
        Span<float> widths = stackalloc float[MaxComplexes];
        int count = 0;
        int start = -1;
        int last = -1;
        for (int i = 0; i < slopes.Length; i++)
        {
            if (slopes[i] > steep)
            {
                if (start >= 0 && i - last > MinGapSeconds * _pointsPerSecond)
                {
                    intervals[count] = i - start;
                    widths[count] = last - start + 1;
                    count++;
                    start = i;
                }

                start = start < 0 ? i : start;
                last = i;
            }
        }

        if (count < Parts)
        {
            return null;
        }

        float usual = Median(intervals[..count]);
        int regular = 0;
        foreach (float interval in intervals[..count])
        {
            regular += Math.Abs(interval - usual) <= RegularWithin * usual ? 1 : 0;
        }

        double bpm = 60 * _pointsPerSecond / usual;
        bool isBrief = Median(widths[..count]) <= MaxComplexSeconds * _pointsPerSecond;
        return isBrief && regular >= MinRegularShare * count && bpm is >= MinBpm and <= MaxBpm ? bpm : null;
    }
}
