using EcgReservoir.Analysis;
using EcgReservoir.Datasets;
using EcgReservoir.Evaluation;
using EcgReservoir.Tests.Qrs;

namespace EcgReservoir.Tests.Analysis;

public sealed class SpeciesTests
{
    private const double HumanRate = 200;

    private static readonly IBeatDetector Plain = BeatDetectors.Get("pan-tompkins");

    [Theory]
    [InlineData(Species.Dog), InlineData(Species.Rabbit), InlineData(Species.Rat), InlineData(Species.Mouse)]
    public void A_faster_heart_gets_the_same_findings_in_real_time(Species species)
    {
        double scale = species.TimeScale();
        float[] samples = PulseTrain.Of(90, [.. PulseTrain.Every(0.8, 0.5, 50), .. PulseTrain.Every(0.8, 52.5, 89)], rateHz: HumanRate);
        EcgAnalysis human = EcgAnalysis.Of(new EcgSignal(samples, HumanRate));

        EcgAnalysis animal = EcgAnalysis.Of(new EcgSignal(samples, scale * HumanRate), new AnalysisOptions { Species = species });

        RhythmSummary rhythm = animal.Summary.Rhythm;
        animal.Beats.Should().Equal(human.Beats);
        animal.Summary.Warnings.Should().BeEmpty();
        rhythm.Species.Should().Be(species);
        rhythm.HeartRate!.MaxBpm.Should().BeApproximately(75 * scale, 1);
        rhythm.Pauses!.Count.Should().Be(1);
        rhythm.Pauses.Longest!.Value.TotalSeconds.Should().BeApproximately(3.2 / scale, 0.01);
        rhythm.Variability!.MeanNnMs.Should().BeApproximately(800 / scale, 1);
    }

    [Fact]
    public void A_scaled_detector_has_shorter_delays_classifies_and_can_be_scaled_back()
    {
        IBeatDetector mouse = BeatDetectors.ForSpecies(BeatDetectors.Default, Species.Mouse);
        LabelledRecord record = new SyntheticEcg { SampleRate = HumanRate }.Generate();
        long[] samples = [.. record.Beats.Select(beat => beat.Sample)];

        mouse.MaxDelay.Should().Be(BeatDetectors.Default.MaxDelay / 7);
        ((IBeatClassifier)mouse).Classify(new EcgSignal(record.Signal.Samples, 7 * HumanRate), samples).Should()
            .Equal(((IBeatClassifier)BeatDetectors.Default).Classify(record.Signal, samples));
        BeatDetectors.ForSpecies(mouse, Species.Human).Should().BeSameAs(BeatDetectors.Default);
        mouse.Invoking(it => it.Open(349)).Should().Throw<ArgumentOutOfRangeException>().WithMessage("A mouse needs*350 Hz*");
    }

    [DataTheory("physiozoo")]
    [InlineData("Dog_17", Species.Dog), InlineData("Rabbit_02_part_2", Species.Rabbit), InlineData("Mouse_24", Species.Mouse)]
    public void The_beats_of_real_animals_are_found(string name, Species species)
    {
        EcgSignal signal = EcgFile.Read(TestData.PathOf($"physiozoo/{name}"));
        IReadOnlyList<Beat> reference = AnnotationFile.Read(TestData.PathOf($"physiozoo/{name}.qrs"), signal.SampleRate).Beats;

        IReadOnlyList<Beat> found = BeatDetectors.ForSpecies(BeatDetectors.Default, species).Detect(signal);

        Ec57Scorer.Score(reference, found, signal.SampleRate / species.TimeScale(), TimeSpan.Zero).Qrs.F1.Should().BeGreaterThan(99);
    }

    [Theory]
    [InlineData(550, 7, 250), InlineData(600, 7, 1000), InlineData(550, 7, 20_000), InlineData(350, 5, 500), InlineData(280, 3, 1000)]
    public void A_small_animal_gets_a_warning_that_names_the_option_unless_that_is_set(double bpm, double scale, double rate)
    {
        var signal = new EcgSignal(PulseTrain.Of(70, PulseTrain.Every(60 * scale / bpm, 0.5, 70), rateHz: rate / scale), rate);

        SmallAnimalWarnings(signal).Should().ContainSingle().Which.Message.Should().Contain("AnalysisOptions.Species");
        SmallAnimalWarnings(signal, Species.Human).Should().BeEmpty();
    }

    [Theory]
    [InlineData(100), InlineData(128), InlineData(250), InlineData(1000)]
    public void Hum_flutter_and_a_fast_human_heart_get_no_such_warning(double rate)
    {
        float[] Tone(double hz) => [.. Enumerable.Range(0, (int)(20 * rate)).Select(i => (float)Math.Sin(2 * Math.PI * hz * i / rate))];
        float[][] signals =
            [Tone(50), Tone(60), Tone(16.7), Tone(5), PulseTrain.Of(20, PulseTrain.Every(60 / 170.0, 0.5, 20), rateHz: rate)];

        signals.SelectMany(samples => SmallAnimalWarnings(new EcgSignal(samples, rate))).Should().BeEmpty();
    }

    [DataTheory("physiozoo")]
    [InlineData("Rabbit_02_part_2"), InlineData("Mouse_24")]
    public void Real_small_animals_get_the_warning(string name) =>
        SmallAnimalWarnings(EcgFile.Read(TestData.PathOf($"physiozoo/{name}"))).Should().ContainSingle();

    private static IEnumerable<AnalysisWarning> SmallAnimalWarnings(EcgSignal signal, Species? species = null) =>
        EcgAnalysis.Of(signal, new AnalysisOptions { Detector = Plain, Species = species })
            .Summary.Warnings.Where(warning => warning.Kind == WarningKind.SmallAnimal);
}
