using EcgReservoir.Streaming;

namespace EcgReservoir.Tests.Streaming;

public sealed class PipelineStreamTests
{
    private const int Rate = 200;

    [Theory]
    [InlineData(float.NaN, 0.1, UnreadableCause.Missing)]
    [InlineData(float.NegativeInfinity, 3.3, UnreadableCause.Missing)]
    [InlineData(0.125f, 0.3, UnreadableCause.Flat)]
    [InlineData(0.125f, 2, UnreadableCause.Flat)]
    [InlineData(9f, 0.3, UnreadableCause.Saturated)]
    [InlineData(-9f, 7, UnreadableCause.Saturated)]
    public void A_dead_stretch_is_reported_to_the_sample_wherever_it_lies_in_a_block(float value, double seconds, UnreadableCause cause)
    {
        foreach (int start in new[] { 1000, 1001, 1050, 1099 })
        {
            var range = new SampleRange(start, start + (int)(seconds * Rate));

            (List<Beat> beats, List<UnreadableStretch> unreadable) = Run(WaveWith(range, value));

            unreadable.Should().Equal(new UnreadableStretch(range, cause));
            beats.Should().NotContain(beat => range.Contains(beat.Sample)).And.Contain(beat => beat.Sample > range.End);
        }
    }

    [Theory]
    [InlineData(float.NaN, 0.09), InlineData(0.125f, 0.29), InlineData(9f, 0.29)]
    public void A_shorter_one_is_bridged(float value, double seconds)
    {
        Run(WaveWith(new SampleRange(1030, 1030 + (int)(seconds * Rate)), value)).Unreadable.Should().BeEmpty();
    }

    [Fact]
    public void The_still_baseline_of_a_noise_free_pulse_train_is_not_saturation()
    {
        Run([.. Enumerable.Range(0, 20 * Rate).Select(i => i % 300 < 10 ? 1f + (i % 300) : 0)]).Unreadable.Should().BeEmpty();
    }

    [Fact]
    public void Dead_stretches_at_both_ends_are_reported()
    {
        float[] samples = WaveWith(new SampleRange(0, 500), 0);
        samples.AsSpan(^100..).Fill(float.NaN);

        Run(samples).Unreadable.Should().Equal(
            new UnreadableStretch(new SampleRange(0, 500), UnreadableCause.Flat),
            new UnreadableStretch(new SampleRange(samples.Length - 100, samples.Length), UnreadableCause.Missing));
    }

    [Fact, Trait(Traits.Category, Traits.Simd)]
    public void A_pipeline_gets_the_signal_from_zero_and_scaled_by_a_power_of_two()
    {
        float[] samples = [.. WaveWith(default, 0).Select(sample => 5000 + (300 * sample))];

        float[] conditioned = WorkingSignal.Of(new EcgSignal(samples, Rate), Rate);

        conditioned.Should().Equal(samples.Select(sample => (sample - samples[0]) / 256));
    }

    [Fact]
    public void The_signal_rejoins_without_a_step_after_a_gap()
    {
        float[] samples = [.. WaveWith(new SampleRange(1000, 1200), float.NaN).Select((sample, i) => i < 1200 ? sample : sample + 50)];

        float[] conditioned = WorkingSignal.Of(new EcgSignal(samples, Rate), Rate);

        conditioned.Zip(conditioned.Skip(1), (before, after) => Math.Abs(after - before)).Max().Should().BeLessThan(0.5f);
    }

    [Fact]
    public void A_completed_stream_takes_nothing_more()
    {
        var stream = new PipelineStream(Rate, new Metronome());
        stream.Complete([]);

        stream.Invoking(it => it.Push([1], [])).Should().Throw<InvalidOperationException>();
    }

    private static float[] WaveWith(SampleRange range, float value) =>
        [.. Enumerable.Range(0, 20 * Rate).Select(i => range.Contains(i) ? value : MathF.Sin(0.1f * i))];

    private static (List<Beat> Beats, List<UnreadableStretch> Unreadable) Run(float[] samples)
    {
        List<Beat> beats = [];
        List<UnreadableStretch> unreadable = [];
        var stream = new PipelineStream(Rate, new Metronome());
        stream.Push(samples, beats, unreadable);
        stream.Complete(beats, unreadable);
        return (beats, unreadable);
    }

    /// <summary>Reports a beat every tenth sample at once, whatever the signal.</summary>
    private sealed class Metronome : IBeatPipeline
    {
        private long _count;

        public double WorkingRateHz => Rate;

        public void Process(ReadOnlySpan<float> samples, PipelineOutput output)
        {
            for (long end = _count + samples.Length; _count < end; _count++)
            {
                if (_count % 10 == 0)
                {
                    output.AddBeat(_count, BeatClass.Normal);
                }
            }
        }

        public void Finish(PipelineOutput output)
        {
        }
    }
}
