using EcgReservoir.Analysis;
using EcgReservoir.Evaluation;
using EcgReservoir.Tests.Qrs;

namespace EcgReservoir.Tests.Analysis;

/// <summary>What stays out of the figures, and what must not: implausible intervals, scraps and paced beats.</summary>
public sealed class TrustedFiguresTests
{
    private const double Rate = 1000;

    private static readonly BeatClass[] Nsv = [BeatClass.Normal, BeatClass.Supraventricular, BeatClass.Ventricular];

    [Theory]
    [InlineData(0.02, 5.1), InlineData(0.25, 3.1), InlineData(0.25, 6.1), InlineData(0.25, 10.1), InlineData(0.2, 16.1)]
    public void Breathing_stays_in_and_missed_and_extra_beats_stay_out(double depth, double beatsPerBreath)
    {
        Beat[] beats = BeatsOf(Enumerable.Range(0, 400).Select(i => 800 * (1 + (depth * Math.Sin(2 * Math.PI * i / beatsPerBreath)))));

        Variability(beats).ExcludedCount.Should().Be(0);
        CheckRmssdUnderFaults(beats, Rate);
    }

    [DataTheory("mitdb", "nsrdb")]
    [InlineData("mitdb/106"), InlineData("mitdb/115"), InlineData("mitdb/122"), InlineData("mitdb/201"), InlineData("mitdb/230")]
    [InlineData("nsrdb/16265"), InlineData("nsrdb/16773")]
    public void Real_rhythms_keep_their_rmssd_with_beats_removed_and_added(string name)
    {
        LabelledRecord record = EcgFile.ReadLabelled(TestData.PathOf(name));

        CheckRmssdUnderFaults([.. record.Beats.Take(2000)], record.Signal.SampleRate);
    }

    [Theory]
    [InlineData(0), InlineData(1), InlineData(20), InlineData(39)]
    public void The_count_tells_of_each_fault_even_in_the_first_or_last_interval(int at)
    {
        VariabilitySummary With(params double[] faulty) =>
            Variability(BeatsOf([.. Enumerable.Repeat(800, at), .. faulty, .. Enumerable.Repeat(800, 39 - at)]));

        With(1600).Should().BeEquivalentTo(new { NnCount = 39, ExcludedCount = 1, RmssdMs = 0 });
        With(160, 640).Should().BeEquivalentTo(new { NnCount = 39, ExcludedCount = 2, RmssdMs = 0 });
        With(400, 400).Should().BeEquivalentTo(new { NnCount = 39, ExcludedCount = 2, RmssdMs = 0 });
    }

    [Fact]
    public void A_sprint_stays_in() =>
        Variability(BeatsOf(Enumerable.Range(0, 200).Select(i => 60_000.0 / Math.Min(200, 70 + (2 * i))))).ExcludedCount.Should().Be(0);

    [Theory]
    [InlineData(10, 1, 10, false), InlineData(30, 1, 10, false), InlineData(86_400, 1, 3600, false), InlineData(86_400, 180, 20, false)]
    [InlineData(30, 1, 5, true), InlineData(1800, 12, 4, true), InlineData(86_400, 200, 5, true)]
    public void Scraps_give_no_rate_pause_or_variability(int seconds, int pieces, int pieceSeconds, bool areScraps)
    {
        var summarizer = new RhythmSummarizer(Rate, Nsv);
        long period = 1000L * seconds / pieces;
        for (long start = 0; start < 1000L * seconds; start += period)
        {
            summarizer.Add(
                [.. Enumerable.Range(0, pieceSeconds).Select(beat => new Beat(start + (1000 * beat), BeatClass.Normal))],
                [new UnreadableStretch(new SampleRange(start + (1000 * pieceSeconds), start + period), UnreadableCause.Noise)]);
        }

        RhythmSummary summary = summarizer.Summarize(1000L * seconds);

        new[] { summary.HasOnlyScraps, summary.HeartRate is null, summary.Pauses is null, summary.Variability is null }
            .Should().AllBeEquivalentTo(areScraps);
    }

    [Fact]
    public void A_warning_says_why_scraps_give_nothing()
    {
        float[] samples = PulseTrain.Of(100, PulseTrain.Every(0.8, 0.5, 99));
        samples.AsSpan(8 * 360).Fill(float.NaN);

        EcgAnalysis.Of(new EcgSignal(samples, 360)).Summary.Warnings.Should().ContainSingle()
            .Which.Should().Match<AnalysisWarning>(it => it.Kind == WarningKind.MostlyUnreadable && it.Message.StartsWith("92%"));
    }

    [Theory]
    [InlineData("NSVQ", 10, 0, true), InlineData("NSVQ", 100, 900, true), InlineData("NSVQ", 0, 100, false)]
    [InlineData("NSVQ", 2, 10, false), InlineData("NSVQ", 20, 2000, false), InlineData("NQ", 50, 50, null), InlineData("NSV", 0, 50, null)]
    public void A_real_share_of_paced_beats_looks_paced(string classes, int paced, int normal, bool? expected)
    {
        RecordingSummary summary =
            new ScriptedDetector(ScriptedDetector.Script(100, ("Q", 1, paced), ("N", 1, normal)), classes).Run(new SignalInfo("", "", 100));

        summary.Rhythm.LooksPaced.Should().Be(expected);
        summary.Warnings.Any(warning => warning.Kind == WarningKind.PacedRhythm).Should().Be(expected == true);
    }

    private static void CheckRmssdUnderFaults(Beat[] beats, double rate)
    {
        bool IsNn(int end) => beats[end].Class == BeatClass.Normal && beats[end - 1].Class == BeatClass.Normal && Ms(end) < 2000;
        double Ms(int end) => 1000 * (beats[end].Sample - beats[end - 1].Sample) / rate;
        double truthMs = Math.Sqrt(Enumerable.Range(2, beats.Length - 2)
            .Where(end => IsNn(end) && IsNn(end - 1)).Average(end => Math.Pow(Ms(end) - Ms(end - 1), 2)));
        Beat[] removed = [.. beats.Where((_, i) => i % 53 != 1)];
        Beat[] added = [.. beats.SkipLast(1).SelectMany((beat, i) => i % 53 != 0
            ? new[] { beat }
            : [beat, new Beat(beat.Sample + ((beats[i + 1].Sample - beat.Sample) * (2 + (i % 7)) / 10), BeatClass.Normal)])];

        foreach (Beat[] variant in new[] { beats, removed, added })
        {
            Variability(variant, rate).RmssdMs.Should().BeApproximately(truthMs, Math.Max(6, 0.15 * truthMs));
        }
    }

    private static Beat[] BeatsOf(IEnumerable<double> intervalsMs)
    {
        double timeMs = 0;
        return [.. intervalsMs.Prepend(0).Select(interval => new Beat((long)(timeMs += interval), BeatClass.Normal))];
    }

    private static VariabilitySummary Variability(Beat[] beats, double rate = Rate)
    {
        var summarizer = new RhythmSummarizer(rate, Nsv);
        summarizer.Add(beats);
        return summarizer.Summarize(beats[^1].Sample + 1).Variability!;
    }
}
