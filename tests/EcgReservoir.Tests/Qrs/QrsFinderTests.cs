using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.Qrs;

/// <summary>The Pan-Tompkins finder, and the self-learner's wavelet finder.</summary>
public sealed class QrsFinderTests
{
    private static readonly double[] Steady = PulseTrain.Every(0.8137, 0.5, 59.5);

    public static TheoryData<string> Finders => ["pan-tompkins", "self-learner"];

    [Theory]
    [InlineData(128, 1)]
    [InlineData(360, 1)]
    [InlineData(360, -1)]
    [InlineData(1000, 1)]
    public void Beats_lie_on_the_R_peak_at_any_rate_and_polarity(double rateHz, int sign)
    {
        float[] samples = [.. PulseTrain.Of(60, Steady, rateHz: rateHz).Select(sample => sign * sample)];

        Find("pan-tompkins", samples, rateHz).Should().Equal(Steady, (found, time) => Math.Abs(found - time) < 0.001 + (0.5 / rateHz));
    }

    [Theory]
    [InlineData(25)]
    [InlineData(40)]
    [InlineData(150)]
    [InlineData(220)]
    public void Slow_and_fast_hearts_are_followed(double beatsPerMinute)
    {
        double[] times = PulseTrain.Every(60 / beatsPerMinute, 0.5, 59.5);

        Find("pan-tompkins", PulseTrain.Of(60, times)).Should().Equal(times, AreOneBeat);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Mains_hum_as_large_as_the_QRS_changes_nothing(double humHz)
    {
        float[] samples =
            [.. PulseTrain.Of(60, Steady).Select((sample, i) => sample + (float)Math.Sin(Math.Tau * humHz * i / PulseTrain.RateHz))];

        Inner(Find("pan-tompkins", samples)).Should().Equal(Inner(Steady), AreOneBeat);
    }

    [Theory, MemberData(nameof(Finders))]
    public void A_small_beat_is_found_by_searching_back(string name)
    {
        float[] samples = PulseTrain.Of(60, Steady);
        PulseTrain.AddWave(samples, Steady[30], 0.011, -0.7);

        Find(name, samples).Should().Equal(Steady, AreOneBeat);
    }

    [Fact]
    public void A_tall_T_wave_is_not_a_beat()
    {
        float[] samples = PulseTrain.Of(60, Steady);
        Array.ForEach(Steady, time => PulseTrain.AddWave(samples, time + 0.27, 0.04, 0.9));

        Find("pan-tompkins", samples).Should().Equal(Steady, AreOneBeat);
    }

    [Theory]
    [InlineData("pan-tompkins", 0.1)]
    [InlineData("pan-tompkins", 0.001)]
    [InlineData("pan-tompkins", 10)]
    [InlineData("self-learner", 0.1)]
    [InlineData("self-learner", 10)]
    public void It_recovers_within_three_seconds_from_a_change_of_gain(string name, double gain)
    {
        float[] samples =
            [.. PulseTrain.Of(60, Steady).Select((sample, i) => i < 30.3 * PulseTrain.RateHz ? sample : (float)(gain * sample))];

        Find(name, samples).Where(time => time > 33.3).Should().Equal(Steady.Where(time => time > 33.3), AreOneBeat);
    }

    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(30, 0.1)]
    [InlineData(30, 1.5)]
    [InlineData(25, 10)]
    public void It_recovers_within_three_seconds_from_a_huge_artefact(double start, double seconds)
    {
        float[] samples = PulseTrain.Of(60, Steady);
        var random = new SeededRandom(1, "artefact");
        foreach (ref float sample in samples.AsSpan((int)(start * PulseTrain.RateHz), (int)(seconds * PulseTrain.RateHz)))
        {
            sample += (float)(100 * random.NextGaussian());
        }

        double recovered = start + seconds + 3;
        Find("pan-tompkins", samples).Where(time => time > recovered).Should().Equal(Steady.Where(time => time > recovered), AreOneBeat);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_pause_of_eight_seconds_gets_no_invented_beats(bool atriaGoOn)
    {
        double[] times = [.. Steady.Where(time => time is < 45 or > 52.5)];
        float[] samples = PulseTrain.Of(60, times);
        Array.ForEach(atriaGoOn ? [.. Steady.Except(times)] : Array.Empty<double>(), time => PulseTrain.AddPWave(samples, time));

        Find("pan-tompkins", samples).Should().Equal(times, AreOneBeat);
    }

    [Theory, MemberData(nameof(Finders))]
    public void A_signal_shorter_than_the_learning_period_gives_its_beats(string name) =>
        Find(name, PulseTrain.Of(2, [0.2, 1, 1.85])).Should().Equal([0.2, 1, 1.85], AreOneBeat);

    [Fact]
    public void A_band_whose_edges_cross_is_refused() =>
        FluentActions.Invoking(() => BeatDetectors.Create(new PanTompkinsOptions { LowCutoffHz = 15, HighCutoffHz = 10 }))
            .Should().Throw<ArgumentException>().WithMessage("*LowCutoffHz*");

    [DataTheory("mitdb"), MemberData(nameof(Finders))]
    public void It_finds_the_beats_of_the_unpaced_records(string name)
    {
        IBeatDetector detector = BeatDetectors.Get(name);

        Metrics found = ConfusionMatrix.Sum(MitBih.Unpaced
            .Select(record => EcgFile.ReadLabelled(TestData.PathOf($"mitdb/{record}")))
            .Select(record => Ec57Scorer.Score(record, detector.Detect(record.Signal), TimeSpan.Zero))).Qrs;

        found.Sensitivity.Should().BeGreaterThan(99.7);
        found.PositivePredictivity.Should().BeGreaterThan(99.7);
    }

    private static bool AreOneBeat(double found, double time) => Math.Abs(found - time) < 0.01;

    private static IEnumerable<double> Inner(double[] times) => times.Where(time => time is > 0.3 and < 59.7);

    private static double[] Find(string name, float[] samples, double rateHz = PulseTrain.RateHz) =>
        [.. BeatDetectors.Get(name).Detect(new EcgSignal(samples, rateHz)).Select(beat => beat.Sample / rateHz)];
}
