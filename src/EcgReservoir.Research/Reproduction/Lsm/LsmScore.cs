using EcgReservoir.Evaluation;
using MathNet.Numerics.Statistics;

namespace EcgReservoir.Research.Reproduction.Lsm;

/// <summary>How one run compares with a recording's reference beats.</summary>
internal sealed class LsmScore
{
    private static readonly double[] OffsetLimitsSeconds = [0.05, 0.1, 0.2];

    public LsmScore(string record, LsmRun run, IReadOnlyList<Beat> reference, IReadOnlyList<SampleRange> flutter, double sampleRateHz)
    {
        Record = record;
        Minutes = ScoredMinutes(run.MinuteMeans, reference, flutter, sampleRateHz);
        Matrix = Ec57Scorer.Score(reference, run.Beats, sampleRateHz, TimeSpan.Zero, flutter);
        var matcher = new BeatMatcher(reference, run.Beats, (long)(OffsetLimitsSeconds[^1] * sampleRateHz), flutter);
        foreach (BeatPair pair in matcher.MatchFrom(0).Where(pair => pair.IsMatched))
        {
            double offsetSeconds = Math.Abs(reference[pair.Reference].Sample - run.Beats[pair.Test].Sample) / sampleRateHz;
            OffsetCounts[OffsetLimitsSeconds.SkipLast(1).Count(limit => offsetSeconds > limit)]++;
        }

        SamplesPerInputSpike = run.InputSpikes > 0 ? run.Seconds * sampleRateHz / run.InputSpikes : double.NaN;
        Activity = new Dictionary<string, double>
        {
            ["input_hz"] = run.InputSpikes / run.Seconds,
            ["excitatory_hz"] = run.ExcitatoryRateHz,
            ["inhibitory_hz"] = run.InhibitoryRateHz,
            ["rate_hz"] = run.MeanRateHz,
            ["synaptic_events_per_s"] = run.SynapticEventsPerSecond,
            ["winners"] = run.Winners,
        };
    }

    public string Record { get; }

    /// <summary>The reference and the estimated number of beats in each scored minute.</summary>
    public IReadOnlyList<(int Actual, double Estimate)> Minutes { get; }

    /// <summary>The mean absolute percentage error over the minutes; NaN if there are none.</summary>
    public double Mape => Minutes.Select(minute => 100 * Math.Abs(minute.Estimate - minute.Actual) / minute.Actual).Mean();

    public ConfusionMatrix Matrix { get; }

    /// <summary>Detections within 50 ms, 50 to 100 ms, and 100 to 200 ms of their reference beat.</summary>
    public long[] OffsetCounts { get; } = new long[OffsetLimitsSeconds.Length];

    public double SamplesPerInputSpike { get; }

    public IReadOnlyDictionary<string, double> Activity { get; }

    /// <summary>A minute without reference beats has no percentage error, and one with flutter has no true count.</summary>
    private static List<(int, double)> ScoredMinutes(
        List<double> estimates, IReadOnlyList<Beat> reference, IReadOnlyList<SampleRange> flutter, double sampleRateHz)
    {
        double minuteSamples = 60 * sampleRateHz;
        Dictionary<int, int> actual = reference.CountBy(beat => (int)(beat.Sample / minuteSamples)).ToDictionary();
        return
        [
            .. Enumerable.Range(0, estimates.Count)
                .Where(minute => actual.ContainsKey(minute)
                    && !flutter.Any(episode => episode.End > minute * minuteSamples && episode.Start < (minute + 1) * minuteSamples))
                .Select(minute => (actual[minute], estimates[minute])),
        ];
    }
}
