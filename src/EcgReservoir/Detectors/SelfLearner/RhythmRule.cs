namespace EcgReservoir.Detectors.SelfLearner;

/// <summary>Learns a reference RR interval and judges each new interval against it. Intervals may be in any one unit.</summary>
internal sealed class RhythmRule(SelfLearnerOptions options)
{
    private readonly double[] _recent = new double[options.SteadyIntervals];
    private long _count;

    /// <summary>Null until it has seen enough steady intervals.</summary>
    public double? Reference { get; private set; }

    /// <summary>How long after a beat the next one counts as missing.</summary>
    public double? Timeout => Reference * (options.Improved ? 2 * (1 - options.Tolerance) : 1 + options.Tolerance);

    /// <summary>Labels the beat that ends an interval. The score runs from 0.5 at the tolerance to 1 at none or twice as much.</summary>
    public (BeatClass Class, float Score) Judge(double interval)
    {
        _recent[_count % _recent.Length] = interval;
        _count++;
        if (Reference is double reference && Math.Abs(interval - reference) < options.Tolerance * reference)
        {
            Reference = (reference + interval) / 2;
            return Verdict(interval, reference);
        }

        if (Reference is null || options.Improved)
        {
            Reference = SteadyMean() ?? Reference;
        }

        return Reference is double learned ? Verdict(interval, learned) : (BeatClass.Normal, 0.5f);
    }

    private (BeatClass Class, float Score) Verdict(double interval, double reference)
    {
        double deviation = options.Improved ? Math.Max(0, reference - interval) : Math.Abs(reference - interval);
        double excess = (deviation / (options.Tolerance * reference)) - 1;
        return (excess < 0 ? BeatClass.Normal : BeatClass.Unknown, (float)(0.5 + (0.5 * Math.Min(1, Math.Abs(excess)))));
    }

    private double? SteadyMean()
    {
        double sum = 0;
        double shortest = double.MaxValue;
        double longest = 0;
        foreach (double interval in _recent)
        {
            sum += interval;
            shortest = Math.Min(shortest, interval);
            longest = Math.Max(longest, interval);
        }

        double mean = sum / _recent.Length;
        return _count >= _recent.Length && Math.Max(longest - mean, mean - shortest) < options.Tolerance * mean ? mean : null;
    }
}
