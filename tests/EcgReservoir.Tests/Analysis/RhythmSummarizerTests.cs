using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.Analysis;

public class RhythmSummarizerTests
{
    // At this rate a sample is a millisecond.
    private const double Rate = 1000;
    private static readonly BeatClass[] Nsv = [BeatClass.Normal, BeatClass.Supraventricular, BeatClass.Ventricular];

    [Theory]
    [InlineData("NNNN", 0, 0, 0)]
    [InlineData("NVNNVN", 2, 0, 0)]
    [InlineData("NVVNVVVNVVVVVN", 0, 1, 2)]
    [InlineData("VNNVV", 1, 1, 0)]
    [InlineData("NVSVN", 2, 0, 0)]
    [InlineData("NVV|VVN", 0, 2, 0)]
    public void Each_ventricular_beat_is_a_single_or_in_a_couplet_or_run(string labels, int singles, int couplets, int runs)
    {
        EctopySummary found = OfLabels(labels).Ventricular!;
        (found.Singles, found.Couplets, found.Runs).Should().Be((singles, couplets, runs));
    }

    [Theory]
    [InlineData("NVNVNN", 0, 0, 0, 0)]
    [InlineData("NVNVNVN", 1, 3, 0, 0)]
    [InlineData("VNVNVNVNV", 1, 5, 0, 0)]
    [InlineData("VNVNVNNNNVNVNV", 2, 6, 0, 0)]
    [InlineData("VNNVNNVNNV", 0, 0, 1, 4)]
    [InlineData("VNVNVNNVNNV", 1, 3, 1, 3)]
    [InlineData("VNVNVVN", 0, 0, 0, 0)]
    [InlineData("VVNVNVN", 0, 0, 0, 0)]
    [InlineData("VNVSVNV", 0, 0, 0, 0)]
    [InlineData("VNV|NVNV", 0, 0, 0, 0)]
    public void Bigeminy_and_trigeminy_need_three_singles_with_normal_beats_between(string labels, int bi, int inBi, int tri, int inTri)
    {
        foreach (EctopySummary found in new[] { OfLabels(labels).Ventricular!, OfLabels(SwapSAndV(labels)).Supraventricular! })
        {
            (found.BigeminyEpisodes, found.BigeminyBeats, found.TrigeminyEpisodes, found.TrigeminyBeats)
                .Should().Be((bi, inBi, tri, inTri));
        }
    }

    [Fact]
    public void The_longest_and_the_fastest_run_are_told_apart()
    {
        Beat[] beats = Beats("NVVVVNVVVN", 800, 500, 500, 500, 900, 600, 300, 300, 900);
        EctopySummary found = Summarize(beats).Ventricular!;
        found.LongestRun.Should().Be(new EctopicRun(TimeSpan.FromSeconds(0.8), 4, 120));
        found.FastestRun.Should().Be(new EctopicRun(TimeSpan.FromSeconds(3.8), 3, 200));
    }

    [Fact]
    public void The_extreme_rates_are_averages_over_eight_intervals()
    {
        int[] intervals = [.. Enumerable.Repeat(1000, 10), 300, .. Enumerable.Repeat(1000, 10), .. Enumerable.Repeat(1500, 8)];
        HeartRateSummary rate = Summarize(Beats(new string('N', 30), intervals)).HeartRate!;
        rate.MaxBpm.Should().BeApproximately(60 * 8 / 7.3, 1e-9);
        rate.MinBpm.Should().Be(40);
        rate.MinAt.TotalSeconds.Should().BeApproximately(26.3, 1e-6);
        rate.MeanBpm.Should().BeApproximately(60 * 29 / 32.3, 1e-9);
    }

    [Fact]
    public void A_strip_with_few_beats_has_its_mean_for_both_extremes()
    {
        HeartRateSummary rate = Summarize(Beats("NNN", 1400, 1600)).HeartRate!;
        (rate.MinBpm, rate.MeanBpm, rate.MaxBpm).Should().Be((40, 40, 40));
    }

    [Fact]
    public void A_pause_lasts_two_seconds_or_more()
    {
        PauseSummary pauses = Summarize(Beats("NNNNN", 1999, 2000, 3100, 800)).Pauses!;
        pauses.Count.Should().Be(2);
        pauses.Longest!.Value.TotalSeconds.Should().BeApproximately(3.1, 1e-6);
        pauses.LongestAt!.Value.TotalSeconds.Should().BeApproximately(3.999, 1e-6);
    }

    [Fact]
    public void Variability_takes_only_intervals_between_normal_beats_and_differences_only_between_neighbours()
    {
        VariabilitySummary found = Summarize(Beats("NNNVNNNNN", 800, 840, 500, 1200, 900, 870, 2500, 790)).Variability!;
        (found.NnCount, found.MeanNnMs).Should().Be((5, 840));
        found.SdnnMs.Should().BeApproximately(Math.Sqrt((1600 + 0 + 3600 + 900 + 2500) / 4.0), 1e-9);
        found.RmssdMs.Should().BeApproximately(Math.Sqrt((1600 + 900) / 2.0), 1e-9);
    }

    [Theory]
    [InlineData(1500)]
    [InlineData(9000)]
    public void An_interval_across_an_unreadable_stretch_enters_no_figure(int acrossMs)
    {
        RhythmSummary summary = Summarize(Beats("NNNNNN", 1000, 1000, acrossMs, 1000, 1000), Gap(2200, 2700));
        summary.Unreadable.Should().Be(TimeSpan.FromSeconds(0.5));
        summary.Pauses!.Count.Should().Be(0);
        summary.HeartRate!.MeanBpm.Should().Be(60);
        (summary.Variability!.NnCount, summary.Variability.SdnnMs).Should().Be((4, 0));
    }

    [Fact]
    public void Burden_is_the_share_of_all_beats()
    {
        RhythmSummary summary = OfLabels("NNNVNSNV");
        summary.BeatCount.Should().Be(8);
        summary.BurdenPercent(BeatClass.Ventricular).Should().Be(25);
        summary.BurdenPercent(BeatClass.Supraventricular).Should().Be(12.5);
        summary.BurdenPercent(BeatClass.Fusion).Should().BeNull();
    }

    [Fact]
    public void A_detector_that_finds_only_ventricular_beats_gives_only_their_count()
    {
        RhythmSummary summary = OfLabels("VVVV", [BeatClass.Ventricular]);
        summary.ClassCounts.Should().Equal(new Dictionary<BeatClass, long> { [BeatClass.Ventricular] = 4 });
        new object?[] { summary.BeatCount, summary.HeartRate, summary.Ventricular, summary.Pauses, summary.Variability }
            .Should().AllSatisfy(figure => figure.Should().BeNull());
        summary.BurdenPercent(BeatClass.Ventricular).Should().BeNull();
    }

    [Fact]
    public void A_detector_that_labels_nothing_gives_rate_and_pauses_but_no_classes_or_variability()
    {
        RhythmSummary summary = OfLabels("NNNN", [BeatClass.Normal]);
        (summary.BeatCount, summary.HeartRate!.MeanBpm, summary.Pauses!.Count).Should().Be((4, 60, 0));
        summary.ClassCounts.Should().BeEmpty();
        summary.Ventricular.Should().BeNull();
        summary.Variability.Should().BeNull();
    }

    [Fact]
    public void No_beats_give_no_figures()
    {
        RhythmSummary summary = Summarize([]);
        summary.BeatCount.Should().Be(0);
        new object?[] { summary.HeartRate, summary.Ventricular, summary.Pauses, summary.Variability }
            .Should().AllSatisfy(figure => figure.Should().BeNull());
    }

    [Fact]
    public void Pieces_with_early_stretches_and_interim_summaries_give_the_same_result_as_the_whole()
    {
        var random = new SeededRandom(5, "rhythm");
        const int Count = 9000;
        string labels = string.Concat(Enumerable.Range(0, Count).Select(_ => "NNNSVV"[(int)(random.NextDouble() * 6)]));
        Beat[] beats = Beats(labels, [.. Enumerable.Range(1, Count - 1).Select(_ => 300 + (int)(random.NextDouble() * 1900))]);
        UnreadableStretch After(int index) => Gap(beats[index].Sample + 100, beats[index].Sample + 200);

        var pieces = new RhythmSummarizer(Rate, Nsv);
        for (int first = 0; first < Count; first += 10)
        {
            pieces.Add(beats[first..(first + 10)], first % 100 == 0 ? [After(first + 35), After(first + 2)] : []);
            pieces.Summarize(beats[first].Sample);
        }

        UnreadableStretch[] gaps = [.. Enumerable.Range(0, Count).Where(index => index % 100 is 2 or 35).Select(After)];
        pieces.Summarize(beats[^1].Sample + 1).Should().BeEquivalentTo(Summarize(beats, gaps));
    }

    [Fact]
    public void Beats_out_of_order_are_refused() =>
        FluentActions.Invoking(() => Summarize(Beats("NN", 0))).Should().Throw<ArgumentException>().WithMessage("*ascend*");

    private static string SwapSAndV(string labels) => string.Concat(labels.Select(c => c switch { 'S' => 'V', 'V' => 'S', _ => c }));

    private static UnreadableStretch Gap(long start, long end) => new(new SampleRange(start, end), UnreadableCause.Missing);

    private static BeatClass ClassOf(char letter) => (BeatClass)"NSVFQ".IndexOf(letter);

    private static Beat[] Beats(string labels, params int[] intervalsMs)
    {
        long sample = 0;
        return [.. labels.Select((letter, index) => new Beat(sample += index == 0 ? 0 : intervalsMs[index - 1], ClassOf(letter)))];
    }

    private static RhythmSummary Summarize(Beat[] beats, params UnreadableStretch[] gaps)
    {
        var summarizer = new RhythmSummarizer(Rate, Nsv);
        summarizer.Add(beats, gaps);
        return summarizer.Summarize(beats.Length == 0 ? 1000 : beats[^1].Sample + 1);
    }

    /// <summary>One letter a second; a bar is an unreadable stretch.</summary>
    private static RhythmSummary OfLabels(string labels, BeatClass[]? classes = null)
    {
        var summarizer = new RhythmSummarizer(Rate, classes ?? Nsv);
        for (int i = 0; i < labels.Length; i++)
        {
            bool isGap = labels[i] == '|';
            summarizer.Add(isGap ? [] : [new Beat(1000 * i, ClassOf(labels[i]))], isGap ? [Gap(1000 * i, (1000 * i) + 500)] : []);
        }

        return summarizer.Summarize(1000 * labels.Length);
    }
}
