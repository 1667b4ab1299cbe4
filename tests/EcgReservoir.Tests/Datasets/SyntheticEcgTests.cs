using EcgReservoir.Datasets;

namespace EcgReservoir.Tests.Datasets;

public sealed class SyntheticEcgTests
{
    private static readonly SyntheticEcg Clean = new() { NoiseMillivolts = 0, WanderMillivolts = 0 };

    [Fact]
    public void The_seed_alone_decides_the_record()
    {
        static float[] Samples(int seed) => new SyntheticEcg { Seed = seed }.Generate().Signal.Samples.ToArray();

        Samples(5).SequenceEqual(Samples(5)).Should().BeTrue();
        Samples(5).SequenceEqual(Samples(6)).Should().BeFalse();
    }

    [Fact]
    public void Streaming_in_any_pieces_gives_the_same_record()
    {
        LabelledRecord whole = new SyntheticEcg().Generate();
        var stream = new SyntheticEcgReader(new SyntheticEcg());
        List<float> samples = [];
        List<Beat> beats = [];
        var piece = new float[37];
        for (int count; (count = stream.Read(piece, beats)) > 0;)
        {
            samples.AddRange(piece[..count]);
        }

        samples.SequenceEqual(whole.Signal.Samples.ToArray()).Should().BeTrue();
        beats.Should().Equal(whole.Beats);
    }

    [Theory]
    [InlineData(128)]
    [InlineData(360)]
    [InlineData(999.5)]
    public void Each_annotation_is_on_its_beats_largest_deflection(double rate)
    {
        LabelledRecord record = (Clean with { SampleRate = rate }).Generate();
        float[] samples = record.Signal.Samples.ToArray();
        int reach = (int)(0.1 * rate);

        record.Beats.Should().HaveCountGreaterThan(60).And.AllSatisfy(beat =>
            Enumerable.Range((int)beat.Sample - reach, 2 * reach).MaxBy(index => Math.Abs(samples[index]))
                .Should().BeCloseTo((int)beat.Sample, (uint)Math.Ceiling(0.006 * rate)));
    }

    [Fact]
    public void Ectopic_beats_come_early_in_the_stated_shares_and_only_V_has_a_full_compensatory_pause()
    {
        const double sinusSamples = 50 * 60 / 72.0;
        IReadOnlyList<Beat> beats = (Clean with { Duration = TimeSpan.FromHours(2), SampleRate = 50 }).Generate().Beats;
        double Share(BeatClass kind) => (double)beats.Count(beat => beat.Class == kind) / beats.Count;
        double MeanSpan(BeatClass kind, int beatsAfter) => Enumerable.Range(1, beats.Count - 2)
            .Where(i => beats[i].Class == kind && beats[i - 1].Class == BeatClass.Normal && beats[i + 1].Class == BeatClass.Normal)
            .Average(i => beats[i + beatsAfter].Sample - beats[i - 1].Sample) / sinusSamples;

        Share(BeatClass.Ventricular).Should().BeApproximately(0.08, 0.01);
        Share(BeatClass.Supraventricular).Should().BeApproximately(0.04, 0.01);
        MeanSpan(BeatClass.Normal, 0).Should().BeApproximately(1, 0.02);
        MeanSpan(BeatClass.Ventricular, 0).Should().BeLessThan(0.72);
        MeanSpan(BeatClass.Supraventricular, 0).Should().BeLessThan(0.72);
        MeanSpan(BeatClass.Ventricular, 1).Should().BeApproximately(2, 0.03);
        MeanSpan(BeatClass.Supraventricular, 1).Should().BeInRange(1.6, 1.85);
    }

    [Fact]
    public void Noise_and_wander_have_the_stated_size()
    {
        static float[] Added(SyntheticEcg ecg) =>
            [.. ecg.Generate().Signal.Samples.ToArray().Zip(Clean.Generate().Signal.Samples.ToArray(), (with, without) => with - without)];

        Math.Sqrt(Added(Clean with { NoiseMillivolts = 0.1 }).Average(value => value * value)).Should().BeApproximately(0.1, 0.003);
        Added(Clean with { WanderMillivolts = 0.5 }).Max(Math.Abs).Should().BeInRange(0.45f, 0.501f);
    }

    [Fact]
    public void Values_out_of_range_are_refused()
    {
        SyntheticEcg[] wrong =
        [
            Clean with { SampleRate = 10 }, Clean with { HeartRateBpm = 0 }, Clean with { VentricularFraction = double.NaN },
            Clean with { Duration = TimeSpan.FromSeconds(-1) }, Clean with { Duration = TimeSpan.FromDays(300) },
        ];

        wrong.Should().AllSatisfy(ecg => ecg.Invoking(it => it.Generate()).Should().Throw<ArgumentException>());
    }
}
