using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Esn;
using EcgReservoir.Detectors.Platanh;
using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;
using EcgReservoir.Qrs;
using EcgReservoir.Research.Reproduction.Esn;
using EcgReservoir.Research.Reproduction.Platanh;

namespace EcgReservoir.Research.Tests.Reproduction;

/// <summary>The studies take short cuts to their scores, which must be those of the detectors that users get.</summary>
public sealed class ClassifierTrialTests
{
    private static readonly SyntheticEcg Patient = new() { Duration = TimeSpan.FromMinutes(4), NoiseMillivolts = 0.2 };
    private static readonly LabelledRecord Training = Patient.Generate();
    private static readonly LabelledRecord Test = (Patient with { Seed = 2 }).Generate();

    [Fact]
    public void The_ensemble_is_scored_as_its_detector_labels()
    {
        var detector = (EsnDetector)BeatDetectors.Train(new EsnOptions { Members = 4, Units = 30, Threshold = 0.15 }, [Training]);

        var trial = new EnsembleTrial(detector, [Test], Work.SingleThreaded);

        trial.Ensemble.FalsePositives.Should().BePositive();
        trial.Ensemble.Should().Be(Classify(detector).Binary([BeatClass.Ventricular, BeatClass.Fusion]));
    }

    [Fact]
    public void The_fixed_point_network_is_scored_as_its_detector_labels()
    {
        var options = new PlatanhOptions { FractionBits = 3 };
        var trial = new NetworkTrial(PlatanhFeatures.Of(Training), PlatanhFeatures.Of(Test), options.Components);

        ConfusionMatrix scores = trial.ScoreInFixedPoint(trial.Train(options, Activation.PlaTanh, Work.SingleThreaded), options);

        scores.Abnormal.Should().Be(Classify(BeatDetectors.Train(options, [Training])).Abnormal);
    }

    [Fact]
    public void The_two_halves_of_a_record_test_each_beat_once()
    {
        BeatExamples beats = PlatanhFeatures.Of(Test);
        var network = new Perceptron(12, 1, Activation.Tanh);

        NetworkTrial[] halves = NetworkTrial.OfHalves(beats, 10, new SeededRandom(1, "halves"));

        ConfusionMatrix tested = ConfusionMatrix.Sum(halves.Select(half => half.ScoreInFloatingPoint(network)));
        ConfusionMatrix.AllClasses.Select(kind => tested[kind, BeatClass.Normal])
            .Should().Equal(ConfusionMatrix.AllClasses.Select(kind => beats.Classes.LongCount(other => other == kind)));
    }

    private static ConfusionMatrix Classify(IBeatDetector detector) => ConfusionMatrix.OfGivenBeats(
        Test.Beats, ((IBeatClassifier)detector).Classify(Test.Signal, [.. Test.Beats.Select(beat => beat.Sample)]));
}
