using EcgReservoir.Datasets;
using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;
using EcgReservoir.Streaming;
using EcgReservoir.Tests.Qrs;

namespace EcgReservoir.Tests.Streaming;

/// <summary>Spikes, dropouts and wild stretches, and the signals that must not be taken for them.</summary>
public sealed class ConditioningTests
{
    private static readonly IBeatDetector Plain = BeatDetectors.Get("pan-tompkins");

    [Theory]
    [InlineData(50, 2, 1e4f), InlineData(100, 1, 10), InlineData(128, 2, 10), InlineData(360, 1, 4), InlineData(360, 2, 10)]
    [InlineData(1000, 2, 3), InlineData(20_000, 1, 3)]
    public void Spikes_are_removed_wherever_they_lie_in_a_block(int rate, int width, float height)
    {
        float[] clean = Ecg(rate);
        float[] spiky = [.. clean];
        for (int second = 1; second < 39; second++)
        {
            int at = (second * rate) + (second % 2 == 0 ? (second % 7) - 4 : second * rate / 40);
            foreach (ref float sample in spiky.AsSpan(at, width))
            {
                sample += second % 3 == 0 ? height : -height;
            }
        }

        float[] expected = Conditioned(clean, rate);

        Conditioned(spiky, rate).Zip(expected, (left, right) => Math.Abs(left - right)).Max().Should().BeLessThan(expected.Max());
        IReadOnlyList<Beat> found = Plain.Detect(new EcgSignal(spiky, rate));

        // At 50 Hz, two samples can be all that there is of a QRS.
        Ec57Scorer.Score(Plain.Detect(new EcgSignal(clean, rate)), found, rate).Qrs.Should()
            .Match<Metrics>(score => score.FalsePositives == 0 && score.FalseNegatives <= (rate == 50 ? 1 : 0));
    }

    [Theory]
    [InlineData(50), InlineData(64), InlineData(80), InlineData(100), InlineData(128)]
    public void A_narrow_qrs_is_kept_at_a_low_rate_also_after_a_long_quiet(int rate)
    {
        float[] samples = PulseTrain.Of(90, [.. PulseTrain.Every(0.813, 1.1, 20), .. PulseTrain.Every(0.813, 70, 89)], 0.005, rate);

        ChangedSamples(samples, rate).Should().Be(0);
    }

    [DataTheory("mitdb", "physiozoo")]
    [InlineData("mitdb/115", 1), InlineData("mitdb/115", 3), InlineData("mitdb/119", 5), InlineData("mitdb/203", 1)]
    [InlineData("mitdb/220", 7), InlineData("physiozoo/Mouse_24", 1), InlineData("physiozoo/Mouse_24", 4)]
    public void No_sample_of_a_real_record_changes_however_it_is_thinned(string record, int step)
    {
        EcgSignal signal = EcgFile.Read(TestData.PathOf(record));

        ChangedSamples([.. signal.Samples.ToArray().Where((_, i) => i % step == 0)], signal.SampleRate / step).Should().Be(0);
    }

    [Theory]
    [InlineData(50, 0.4, 0), InlineData(128, 1.4, 0), InlineData(250, 0.3, 1024), InlineData(360, 1.9, -1e4f), InlineData(20_000, 0.7, 3)]
    public void A_dropout_is_unreadable_like_a_gap_with_no_beat_at_its_edges(int rate, double seconds, float offset)
    {
        SampleRange[] dropouts = [.. Enumerable.Range(1, 6).Select(n => (long)(5.37 * n * rate))
            .Select(start => new SampleRange(start, start + (long)(seconds * rate)))];
        float[] clean = [.. Ecg(rate).Select(sample => sample + offset)];
        float[] WithDropouts(Func<SampleRange, float> valueOf)
        {
            float[] samples = [.. clean];
            Array.ForEach(dropouts, range => samples.AsSpan((int)range.Start, (int)range.Length).Fill(valueOf(range)));
            return samples;
        }

        IReadOnlyList<Beat> besideGaps = Plain.Detect(new EcgSignal(WithDropouts(_ => float.NaN), rate));
        foreach (bool isHeld in new[] { false, true })
        {
            var signal = new EcgSignal(WithDropouts(range => isHeld ? clean[range.Start] : 0), rate);

            BeatAnalysis analysis = Plain.Analyze(signal);

            analysis.Unreadable.Select(stretch => stretch.Range).Should().Equal(dropouts);
            Ec57Scorer.Score(besideGaps, analysis.Beats, rate).Qrs.FalsePositives.Should().Be(0);
            RhythmSummary.Of(Plain, signal).Pauses!.Count.Should().Be(0);
        }
    }

    [Theory]
    [InlineData(0), InlineData(0.1)]
    public void The_still_baseline_of_a_noise_free_or_coarse_signal_is_alive_even_in_a_pause(double quantum)
    {
        float[] samples = PulseTrain.Of(30, PulseTrain.Every(0.9, 0.5, 29.5).Where((_, beat) => beat % 9 != 8), noise: 0);
        float[] stored = quantum == 0 ? samples : [.. samples.Select(sample => (float)Math.Round(sample / quantum))];

        Plain.Analyze(new EcgSignal(stored, PulseTrain.RateHz)).Unreadable.Should().BeEmpty();
    }

    [Fact]
    public void The_faint_noise_of_a_long_pause_is_not_taken_for_a_lower_gain()
    {
        float[] samples = PulseTrain.Of(80, [.. PulseTrain.Every(0.8, 0.5, 20), .. PulseTrain.Every(0.8, 60, 79)], noise: 1e-4);

        float[] conditioned = Conditioned(samples, PulseTrain.RateHz);

        conditioned[(22 * 360)..(58 * 360)].Max(Math.Abs).Should().BeLessThan(conditioned.Max() / 100);
    }

    [Fact]
    public void A_wild_stretch_is_reported_and_the_signal_after_it_keeps_its_precision()
    {
        float[] clean = Ecg(200);
        float[] samples = [.. clean.Select((sample, i) => i is >= 2000 and < 2200 ? 2e9f * MathF.Cos(i * i) : sample)];
        static float[] LateSteps(float[] values) => [.. values[2200..].Zip(values[2201..], (before, after) => after - before)];

        Plain.Analyze(new EcgSignal(samples, 200)).Unreadable.Should().Equal(
            new UnreadableStretch(new SampleRange(2000, 2200), UnreadableCause.Saturated));
        LateSteps(Conditioned(samples, 200)).Should()
            .Equal(LateSteps(Conditioned(clean, 200)), (left, right) => Math.Abs(left - right) < 1e-5);
    }

    [Fact]
    public void Values_at_the_ends_of_the_float_range_stay_finite_and_are_recovered_from()
    {
        float[] clean = Ecg(200);
        float[] samples = [.. clean.Select((sample, i) => i < 2000 ? float.MaxValue * MathF.Cos(0.02f * i) : sample)];
        static int LateBeats(float[] values) => Plain.Detect(new EcgSignal(values, 200)).Count(beat => beat.Sample > 4000);

        Conditioned(samples, 200).Should().OnlyContain(level => float.IsFinite(level));
        LateBeats(samples).Should().Be(LateBeats(clean));
    }

    [Theory]
    [InlineData(1), InlineData(7), InlineData(100), InlineData(102), InlineData(1013)]
    public void Faults_give_the_same_result_in_any_chunks(int chunkSamples)
    {
        float[] samples = Ecg(200);
        Array.ForEach([0, 998, 1099, 1100, 1299, 1500, samples.Length - 2], at => samples[at] = 40);
        samples.AsSpan(2098, 150).Fill(-7);
        samples.AsSpan(3000, 9).Fill(1e9f);
        List<Beat> beats = [];
        List<UnreadableStretch> unreadable = [];
        IBeatStream stream = Plain.Open(200);
        foreach (float[] chunk in samples.Chunk(chunkSamples))
        {
            stream.Push(chunk, beats, unreadable);
        }

        stream.Complete(beats, unreadable);

        BeatAnalysis whole = Plain.Analyze(new EcgSignal(samples, 200));
        beats.Should().Equal(whole.Beats);
        unreadable.Should().Equal(whole.Unreadable).And.HaveCount(2);
    }

    [Fact, Trait(Traits.Category, Traits.Simd)]
    public void The_extent_of_a_block_equals_that_of_a_plain_loop()
    {
        var random = new SeededRandom(1, "extent");
        for (int length = 1; length < 100; length++)
        {
            float[] samples = [.. Enumerable.Range(0, length).Select(_ => (float)random.NextGaussian())];
            BlockExtent.Of(samples).Should().Be(BlockExtent.OneByOne(samples));

            samples[(int)(random.NextDouble() * length)] = length % 2 == 0 ? float.NaN : float.NegativeInfinity;
            BlockExtent.Of(samples).Should().Be(BlockExtent.OneByOne(samples));
        }
    }

    private static float[] Ecg(int rate) =>
        new SyntheticEcg { Duration = TimeSpan.FromSeconds(40), SampleRate = rate, Seed = 2 }.Generate().Signal.Samples.ToArray();

    private static float[] Conditioned(float[] samples, double rate) => WorkingSignal.Of(new EcgSignal(samples, rate), rate);

    /// <summary>The samples that are more than shifted and scaled.</summary>
    private static int ChangedSamples(float[] samples, double rate)
    {
        float[] conditioned = Conditioned(samples, rate);
        float range = conditioned.Max() - conditioned.Min();
        float scale = range / (samples.Max() - samples.Min());
        return samples.Where((sample, i) => Math.Abs(((sample - samples[0]) * scale) - conditioned[i]) > 1e-4 * range).Count();
    }
}
