using EcgReservoir.Evaluation;

namespace EcgReservoir.Analysis.Rhythm;

/// <summary>The mean heart rate, and the extremes of its running average.</summary>
internal sealed class HeartRateTracker(double sampleRateHz, IRhythmObserver? observer)
{
    public const int AveragedIntervals = 8;

    private readonly long[] _recent = new long[AveragedIntervals];
    private long _unbrokenCount;
    private long _recentSamples;
    private long _count;
    private long _totalSamples;
    private long _firstMiddle;
    private RhythmEvent? _lowest;
    private RhythmEvent? _highest;

    /// <summary>The rate over the latest intervals; NaN until there are enough in a row.</summary>
    public double AverageBpm => _unbrokenCount >= AveragedIntervals ? 60 * sampleRateHz * AveragedIntervals / _recentSamples : double.NaN;

    public void Interrupt()
    {
        _unbrokenCount = 0;
        _recentSamples = 0;
        Array.Clear(_recent);
    }

    public void Add(long endSample, long intervalSamples)
    {
        if (_count++ == 0)
        {
            _firstMiddle = endSample - (intervalSamples / 2);
        }

        _totalSamples += intervalSamples;
        ref long oldest = ref _recent[_unbrokenCount++ % AveragedIntervals];
        _recentSamples += intervalSamples - oldest;
        oldest = intervalSamples;
        if (_unbrokenCount < AveragedIntervals)
        {
            return;
        }

        if (_lowest is not RhythmEvent lowest || _recentSamples > lowest.Length)
        {
            _lowest = Announce(RhythmEventKind.LowestRate, endSample);
        }

        if (_highest is not RhythmEvent highest || _recentSamples < highest.Length)
        {
            _highest = Announce(RhythmEventKind.HighestRate, endSample);
        }
    }

    public HeartRateSummary? Summarize()
    {
        if (_count == 0)
        {
            return null;
        }

        double mean = 60 * sampleRateHz * _count / _totalSamples;
        return new HeartRateSummary
        {
            MinBpm = Math.Min(mean, _lowest?.RateBpm(sampleRateHz) ?? mean),
            MinAt = MiddleOf(_lowest),
            MeanBpm = mean,
            MaxBpm = Math.Max(mean, _highest?.RateBpm(sampleRateHz) ?? mean),
            MaxAt = MiddleOf(_highest),
        };
    }

    private RhythmEvent Announce(RhythmEventKind kind, long endSample)
    {
        var window = new RhythmEvent(kind, BeatClass.Normal, endSample - _recentSamples, endSample, AveragedIntervals + 1);
        observer?.OnEvent(window);
        return window;
    }

    private TimeSpan MiddleOf(RhythmEvent? window) =>
        TimeSpan.FromSeconds((window is RhythmEvent known ? known.FirstSample + (known.Length / 2) : _firstMiddle) / sampleRateHz);
}
