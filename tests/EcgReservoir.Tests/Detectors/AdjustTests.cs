using EcgReservoir.Detectors;

namespace EcgReservoir.Tests.Detectors;

public sealed class AdjustTests
{
    private static readonly EcgSignal Signal = SyntheticPatients.Test.Signal;

    [Theory]
    [InlineData("adaptive"), InlineData("delay"), InlineData("esn")]
    public void A_higher_threshold_finds_fewer_ventricular_beats_also_once_saved_and_leaves_the_original_alone(string name)
    {
        IBeatDetector shipped = BeatDetectors.Get(name);
        int usual = VentricularBeats(shipped);
        using var file = new MemoryStream();

        IBeatDetector strict = BeatDetectors.Adjust<DetectorOptions>(shipped, options => options switch
        {
            AdaptiveOptions adaptive => adaptive with { VentricularThreshold = 1 },
            DelayOptions delay => delay with { Threshold = 10 },
            _ => (EsnOptions)options with { Threshold = 0.99 },
        });
        ModelFile.Save(strict, file);
        file.Position = 0;

        VentricularBeats(strict).Should().BeLessThan(usual).And.Be(VentricularBeats(ModelFile.Load(file)));
        VentricularBeats(shipped).Should().Be(usual);
        ModelFile.Describe(strict).TrainingRecords.Should().Equal(ModelFile.Describe(shipped).TrainingRecords);
    }

    [Fact]
    public void Any_option_of_a_detector_that_needs_no_training_can_change() =>
        ModelFile.Describe(BeatDetectors.Adjust<PanTompkinsOptions>(BeatDetectors.Get("pan-tompkins"), old => old with { LowCutoffHz = 3 }))
            .Options.Should().Be(new PanTompkinsOptions { LowCutoffHz = 3 });

    [Fact]
    public void A_wrong_change_is_refused_by_the_name_of_the_property()
    {
        IBeatDetector esn = BeatDetectors.Get("esn");
        Action Adjust(Func<EsnOptions, EsnOptions> change) => () => BeatDetectors.Adjust(esn, change);

        Adjust(old => old with { InputGain = 1 }).Should().Throw<ArgumentException>()
            .WithMessage("*'InputGain' cannot be changed without training. These can: Threshold.*");
        Adjust(old => old with { Threshold = 2 }).Should().Throw<ArgumentException>().WithMessage("*'Threshold' must be*");
        FluentActions.Invoking(() => BeatDetectors.Adjust<DelayOptions>(esn, old => old)).Should().Throw<ArgumentException>()
            .WithMessage("The options of esn are EsnOptions*");
    }

    private static int VentricularBeats(IBeatDetector detector) =>
        detector.Detect(Signal).Count(beat => beat.Class == BeatClass.Ventricular);
}
