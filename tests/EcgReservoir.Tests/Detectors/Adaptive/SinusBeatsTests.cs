using EcgReservoir.Datasets;
using EcgReservoir.Detectors.Adaptive;
using EcgReservoir.Detectors.Adaptive.Training;
using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.Detectors.Adaptive;

public sealed class SinusBeatsTests
{
    private const int Rate = SignalBands.RateHz;

    private static readonly LabelledRecord Strip = new SyntheticEcg
    {
        Duration = TimeSpan.FromSeconds(30),
        SampleRate = Rate,
        VentricularFraction = 0,
        SupraventricularFraction = 0,
    }.Generate();

    [Fact]
    public void An_artefact_between_two_beats_is_known_to_be_none_and_a_drowned_stretch_is_left_open()
    {
        var random = new SeededRandom(1, "test");
        var drowned = new SampleRange(15 * Rate, 20 * Rate);
        long artefact = (Strip.Beats[5].Sample + Strip.Beats[6].Sample) / 2;
        float[] samples =
        [
            .. Strip.Signal.Samples.ToArray().Select((value, i) =>
                value - (3 * MathF.Exp(-MathF.Pow((i - artefact) / 4f, 2)))
                + (drowned.Contains(i) ? (float)(5 * random.NextGaussian()) : 0)),
        ];

        (List<Beat> beats, List<SampleRange> unlabelled) = SinusBeats.In(samples);

        beats.Should().HaveCountGreaterThan(20).And.OnlyContain(beat => Strip.Beats.Any(truth => Math.Abs(truth.Sample - beat.Sample) < 5));
        unlabelled.Should().NotContain(range => range.Contains(artefact)).And.Contain(range => range.Contains(17 * Rate));
    }

    [Fact]
    public void Noise_gets_no_beats()
    {
        var random = new SeededRandom(1, "test");

        (List<Beat> beats, List<SampleRange> unlabelled) =
            SinusBeats.In([.. Enumerable.Range(0, 30 * Rate).Select(_ => (float)random.NextGaussian())]);

        beats.Should().BeEmpty();
        unlabelled.Should().Equal(new SampleRange(0, 30 * Rate));
    }
}
