namespace EcgReservoir.Evaluation;

/// <summary>
/// Compares detections with reference beats by ANSI/AAMI EC57, with the counts that WFDB's <c>bxb</c> gives: beats match one to
/// one within 150 ms, and episodes of ventricular flutter are left out.
/// </summary>
public static class Ec57Scorer
{
    /// <summary>EC57 gives a detector the first five minutes to learn, and does not score them.</summary>
    public static TimeSpan DefaultStart => TimeSpan.FromMinutes(5);

    /// <summary><see cref="DefaultStart"/>, or zero where the beats end before then, which would leave nothing to score.</summary>
    /// <param name="reference">The reference beats, in time order.</param>
    /// <param name="sampleRate">Samples a second.</param>
    public static TimeSpan StartFor(IReadOnlyList<Beat> reference, double sampleRate)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return reference is [.., var last] && last.Sample >= DefaultStart.TotalSeconds * sampleRate ? DefaultStart : TimeSpan.Zero;
    }

    /// <summary>Scores the detections of one record.</summary>
    /// <param name="record">The reference.</param>
    /// <param name="detected">The detections, in time order.</param>
    /// <param name="start">Where scoring starts; null for that of <see cref="StartFor"/>.</param>
    /// <exception cref="ArgumentException">The beats are not in time order.</exception>
    public static ConfusionMatrix Score(LabelledRecord record, IReadOnlyList<Beat> detected, TimeSpan? start = null)
    {
        List<BeatPair> pairs = Match(record, detected, start);
        return ConfusionMatrix.Of(record.Beats, detected, pairs);
    }

    /// <summary>Scores one list of beats against another, without the signal.</summary>
    /// <param name="reference">The reference beats, in time order.</param>
    /// <param name="detected">The detections, in time order.</param>
    /// <param name="sampleRate">Samples a second, for both lists.</param>
    /// <param name="start">Where scoring starts; null for that of <see cref="StartFor"/>.</param>
    /// <param name="flutterEpisodes">Stretches that are left out.</param>
    /// <exception cref="ArgumentException">The beats are not in time order.</exception>
    public static ConfusionMatrix Score(
        IReadOnlyList<Beat> reference,
        IReadOnlyList<Beat> detected,
        double sampleRate,
        TimeSpan? start = null,
        IReadOnlyList<SampleRange>? flutterEpisodes = null) =>
        ConfusionMatrix.Of(reference, detected, Match(reference, detected, sampleRate, start, flutterEpisodes));

    /// <summary>Lists the beats behind a score, in time order: those found, those missed and the extra ones.</summary>
    /// <inheritdoc cref="Score(LabelledRecord, IReadOnlyList{Beat}, TimeSpan?)"/>
    public static IReadOnlyList<BeatMatch> Compare(LabelledRecord record, IReadOnlyList<Beat> detected, TimeSpan? start = null) =>
        Match(record, detected, start).ConvertAll(pair =>
            new BeatMatch(pair.IsExtra ? null : record.Beats[pair.Reference], pair.IsMissed ? null : detected[pair.Test]));

    /// <summary>The same pairs as indices.</summary>
    internal static List<BeatPair> Match(LabelledRecord record, IReadOnlyList<Beat> detected, TimeSpan? start = null)
    {
        ArgumentNullException.ThrowIfNull(record);
        return Match(record.Beats, detected, record.Signal.SampleRate, start, record.FlutterEpisodes);
    }

    internal static List<BeatPair> Match(
        IReadOnlyList<Beat> reference,
        IReadOnlyList<Beat> detected,
        double sampleRate,
        TimeSpan? start = null,
        IReadOnlyList<SampleRange>? flutterEpisodes = null)
    {
        CheckOrder(reference, nameof(reference));
        CheckOrder(detected, nameof(detected));
        EcgSignal.CheckSampleRate(sampleRate);

        // A record without a heart is as long as its false detections show it to be.
        TimeSpan from = start ?? StartFor(reference.Count > 0 ? reference : detected, sampleRate);
        ArgumentOutOfRangeException.ThrowIfLessThan(from, TimeSpan.Zero, nameof(start));
        long Samples(double seconds) => (long)Math.Round(seconds * sampleRate, MidpointRounding.AwayFromZero);
        return new BeatMatcher(reference, detected, Samples(BeatMatcher.WindowSeconds), flutterEpisodes ?? [])
            .MatchFrom(Samples(from.TotalSeconds));
    }

    private static void CheckOrder(IReadOnlyList<Beat> beats, string name)
    {
        ArgumentNullException.ThrowIfNull(beats, name);
        for (int i = 1; i < beats.Count; i++)
        {
            if (beats[i].Sample < beats[i - 1].Sample)
            {
                throw new ArgumentException($"Beats must be in time order, but beat {i} comes before beat {i - 1}.", name);
            }
        }
    }
}
