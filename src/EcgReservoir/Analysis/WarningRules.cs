using EcgReservoir.Evaluation;
using static System.FormattableString;

namespace EcgReservoir.Analysis;

/// <summary>Watches one recording's beats, and says at the end what is to be doubted.</summary>
internal sealed class WarningRules(IBeatDetector detector)
{
    // A mean rate beyond these is far more often a wrong sample rate or lead than a heart.
    private const double MinLikelyBpm = 25;
    private const double MaxLikelyBpm = 240;

    private const int FewDoubtfulBeats = 3;
    private const double ManyDoubtfulShare = 0.12;

    private readonly float _doubtfulScore = detector.DoubtfulScore;
    private long _doubtfulBeats;

    /// <summary>The sentences for beats that have all been found.</summary>
    public static string[] About(IBeatDetector detector, EcgSignal signal, List<Beat> beats, IReadOnlyList<UnreadableStretch> unreadable)
    {
        // The summarizer refuses beats that are out of order, and detecting with someone else's stream must not fail for that.
        List<Beat> ascending = new(beats.Count);
        foreach (Beat beat in beats)
        {
            if (beat.Sample > (ascending.Count > 0 ? ascending[^1].Sample : -1))
            {
                ascending.Add(beat);
            }
        }

        var summarizer = new RhythmSummarizer(signal.SampleRate, detector.Classes);
        summarizer.Add(ascending, unreadable);
        var rules = new WarningRules(detector);
        rules.Add(ascending);
        return [.. rules.Check(summarizer.Summarize(signal.Samples.Length)).Select(warning => warning.Message)];
    }

    /// <summary>A reader's sentence starts with the path, which a report that is passed on should not give away.</summary>
    public static string WithoutPath(string warning, string path)
    {
        string prefix = path + ": ";
        string text = warning.StartsWith(prefix, StringComparison.Ordinal) ? warning[prefix.Length..] : warning;
        return text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
    }

    public void Add(List<Beat> beats)
    {
        foreach (Beat beat in beats)
        {
            _doubtfulBeats += beat.Score < _doubtfulScore ? 1 : 0;
        }
    }

    public IEnumerable<AnalysisWarning> Check(RhythmSummary rhythm)
    {
        if (rhythm.BeatCount == 0)
        {
            yield return new(
                WarningKind.NoHeartbeat, "No heartbeat was found. Check that the lead is an ECG and that the sample rate is right.");
        }
        else if (rhythm.HeartRate?.MeanBpm is < MinLikelyBpm or > MaxLikelyBpm)
        {
            yield return new(
                WarningKind.UnlikelyRate,
                Invariant($"A mean rate of {rhythm.HeartRate.MeanBpm:0} bpm is unlikely. Check the lead and the sample rate."));
        }

        if (_doubtfulBeats > FewDoubtfulBeats + (ManyDoubtfulShare * rhythm.BeatCount))
        {
            yield return new(
                WarningKind.DoubtfulBeats,
                Invariant($"{100 * _doubtfulBeats / rhythm.BeatCount}% of the beats are doubtful, through noise or an unusual rhythm. ")
                + "Look at the signal before relying on the ectopic beats and runs.");
        }
    }
}
