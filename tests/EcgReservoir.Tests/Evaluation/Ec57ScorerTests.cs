using CsCheck;
using EcgReservoir.Evaluation;
using static EcgReservoir.BeatClass;

namespace EcgReservoir.Tests.Evaluation;

public sealed class Ec57ScorerTests
{
    private const double Rate = 1000;

    [Fact]
    public void A_record_under_five_minutes_is_scored_from_its_start_and_a_longer_one_from_minute_5()
    {
        Beat[] shorter = [new(100, BeatClass.Normal), new(29_999, BeatClass.Normal)];
        Beat[] longer = [.. shorter, new(30_100, BeatClass.Normal)];

        Ec57Scorer.Score(shorter, shorter, 100).Qrs.TruePositives.Should().Be(2);
        Ec57Scorer.Score(longer, longer, 100).Qrs.TruePositives.Should().Be(1);
        Ec57Scorer.Score([], shorter, 100).Qrs.FalsePositives.Should().Be(2);
        Ec57Scorer.Score([], longer, 100).Qrs.FalsePositives.Should().Be(1);
    }

    [Fact]
    public void The_comparison_lists_the_missed_extra_and_mislabelled_beats()
    {
        Beat[] reference = [new(100, BeatClass.Normal), new(200, BeatClass.Normal), new(300, BeatClass.Ventricular)];
        Beat[] detected = [new(101, BeatClass.Normal), new(250, BeatClass.Normal), new(299, BeatClass.Normal)];

        IReadOnlyList<BeatMatch> matches = Ec57Scorer.Compare(new("made up", new EcgSignal(new float[400], 100), reference), detected);

        matches.Should()
            .Equal(new(reference[0], detected[0]), new(reference[1], null), new(null, detected[1]), new(reference[2], detected[2]));
        matches.Select(match => (match.IsMissed, match.IsExtra, match.IsMislabelled)).Should()
            .Equal((false, false, false), (true, false, false), (false, true, false), (false, false, true));
    }

    [Theory]
    [InlineData(150, 1)]
    [InlineData(-150, 1)]
    [InlineData(151, 0)]
    [InlineData(-151, 0)]
    public void Beats_match_within_150_ms(int offset, int matches) =>
        Counts(Score(At(1000), At(1000 + offset)).Qrs).Should().Be((matches, 1 - matches, 1 - matches));

    [Fact]
    public void The_nearer_of_two_detections_matches_and_the_other_is_extra()
    {
        ConfusionMatrix matrix = Score(At(1000), [new(900, Ventricular), new(1010, Normal)]);

        (matrix[Normal, Normal], matrix.Extra(Ventricular)).Should().Be((1, 1));
    }

    [Fact]
    public void A_beat_keeps_its_detection_when_the_next_beat_has_a_nearer_one_of_its_own() =>
        Counts(Score(At(1000, 1240), At(1130, 1300)).Qrs).Should().Be((2, 0, 0));

    [Fact]
    public void A_beat_at_the_very_first_sample_counts() => Counts(Score(At(0, 900), At(0, 900)).Qrs).Should().Be((2, 0, 0));

    [Fact]
    public void The_first_five_minutes_are_left_out_by_default() =>
        Counts(Ec57Scorer.Score(At(1000, 299_000, 301_000), At(5000, 301_000), Rate).Qrs).Should().Be((1, 0, 0));

    [Theory]
    [InlineData(300_010, 299_990, 2)]
    [InlineData(299_990, 300_010, 1)]
    public void A_pair_that_straddles_the_start_is_no_error(long reference, long detected, int matches) =>
        Counts(Ec57Scorer.Score(At(reference, 301_000), At(detected, 301_000), Rate).Qrs).Should().Be((matches, 0, 0));

    [Fact]
    public void Flutter_episodes_are_left_out() =>
        Counts(Ec57Scorer.Score(At(1000, 3000, 6000), At(1000, 2500, 4000, 6000), Rate, TimeSpan.Zero, [new(2000, 5000)]).Qrs)
            .Should().Be((2, 0, 0));

    [Fact]
    public void Each_view_counts_what_EC57_says()
    {
        BeatClass[] reference = [Ventricular, Ventricular, Fusion, Unknown, Normal, Normal, Supraventricular, Fusion, Unknown, Normal];
        BeatClass[] called =
            [Ventricular, Normal, Ventricular, Ventricular, Ventricular, Normal, Supraventricular, Supraventricular, Supraventricular];
        static Beat[] Beats(BeatClass[] classes) => [.. classes.Select((beatClass, index) => new Beat(1000 * index, beatClass))];

        ConfusionMatrix matrix = Score(Beats(reference), Beats(called));

        (Counts(matrix.Veb), matrix.Veb.TrueNegatives, matrix.VebOnly.TrueNegatives).Should().Be(((1, 1, 1), 4, 5));
        Counts(matrix.Sveb).Should().Be((1, 0, 1));
        (Counts(matrix.Abnormal), matrix.Abnormal.TrueNegatives).Should().Be(((6, 1, 1), 1));
        (matrix.Veb.Sensitivity, matrix.Veb.Specificity, matrix.Veb.F1).Should().Be((50, 80, 50));
        matrix.Veb.Accuracy.Should().BeApproximately(500.0 / 7, 1e-9);
        matrix.Qrs.Specificity.Should().Be(double.NaN);
    }

    [Fact]
    public void Gross_weighs_beats_and_average_weighs_the_records_where_a_figure_is_defined()
    {
        ConfusionMatrix[] records = [Score(At(1000, 2000, 3000), At(1000, 2000, 3000)), Score(At(1000), []), Score([], [])];

        ConfusionMatrix.Sum(records).Qrs.Sensitivity.Should().Be(75);
        Metrics average = Metrics.Average(records.Select(record => record.Qrs));
        (average.Sensitivity, average.PositivePredictivity).Should().Be((50, 100));
    }

    [Fact]
    public void Every_beat_is_in_exactly_one_pair()
    {
        Gen<Beat[]> beats = Gen.Long[0, 4000].Array[0, 30].Select(samples => At([.. samples.Order()]));
        Gen.Select(beats, beats).Sample(
            (reference, test) =>
            {
                List<BeatPair> pairs = Ec57Scorer.Match(reference, test, Rate, TimeSpan.Zero);
                return pairs.Where(pair => !pair.IsExtra).Select(pair => pair.Reference)
                    .SequenceEqual(Enumerable.Range(0, reference.Length))
                    && pairs.Where(pair => !pair.IsMissed).Select(pair => pair.Test).SequenceEqual(Enumerable.Range(0, test.Length))
                    && pairs.Where(pair => pair.IsMatched)
                        .All(pair => Math.Abs(reference[pair.Reference].Sample - test[pair.Test].Sample) <= 150);
            },
            iter: 500,
            threads: 1);
    }

    [Fact]
    public void Beats_out_of_order_are_refused() =>
        FluentActions.Invoking(() => Score(At(1000), At(2000, 1000))).Should().Throw<ArgumentException>().WithMessage("*time order*");

    private static Beat[] At(params long[] samples) => [.. samples.Select(sample => new Beat(sample, Normal))];

    private static ConfusionMatrix Score(Beat[] reference, Beat[] test) => Ec57Scorer.Score(reference, test, Rate, TimeSpan.Zero);

    private static (long, long, long) Counts(Metrics metrics) => (metrics.TruePositives, metrics.FalseNegatives, metrics.FalsePositives);
}
