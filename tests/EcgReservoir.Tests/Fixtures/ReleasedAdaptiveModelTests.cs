using System.Globalization;
using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Adaptive;
using EcgReservoir.Detectors.Adaptive.Features;
using EcgReservoir.Evaluation;
using EcgReservoir.Models;

namespace EcgReservoir.Tests.Fixtures;

/// <summary>The model that release 1.0.0 shipped goes on getting the features that it was trained on, and scoring as it did.</summary>
public sealed class ReleasedAdaptiveModelTests
{
    // Processors round differently, which can add or drop a borderline peak.
    private const double FeatureTolerance = 0.004;
    private const double F1TolerancePoints = 0.3;

    private static readonly IBeatDetector Released = ModelFile.Load(Path.Combine(ModelFixture.Folder, "v1", "adaptive-shipped.ecgm"));

    [Fact, Trait(Traits.Category, Traits.Simd)]
    public void Each_feature_keeps_its_place_its_name_and_its_meaning()
    {
        DetectorModel model = BeatDetector.ModelOf(Released);
        var now = new FeatureStatistics(AdaptiveNetworks.Unpack((AdaptiveOptions)model.Info.Options, model.Weights).Finder);
        string[][] recorded = [.. File.ReadLines(Path.Combine(ModelFixture.Folder, "v1", "adaptive-features.csv")).Skip(1)
            .Select(line => line.Split(','))];

        recorded.Should().HaveCount(96 + 180);
        Check([.. recorded.Where(row => row[0] == "finder")], FeatureVector<PeakFeature>.Names(), now.OfPeaks);
        Check([.. recorded.Where(row => row[0] == "readout")], FeatureVector<BeatFeature>.Names(), now.OfBeats);
    }

    [DataFact("mitdb")]
    public void It_scores_on_DS2_as_it_did()
    {
        ConfusionMatrix score = Score(EcgDatabase.Load(TestData.PathOf("mitdb"), MitBih.Ds2));

        score.Qrs.F1.Should().BeGreaterThan(99.96);
        score.Veb.F1.Should().BeGreaterThan(97.9 - F1TolerancePoints);
        score.Sveb.F1.Should().BeGreaterThan(67.5 - F1TolerancePoints);
    }

    [DataFact("nstdb")]
    public void It_scores_in_noise_as_it_did()
    {
        ConfusionMatrix score = Score(EcgDatabase.Load(TestData.PathOf("nstdb")));

        score.Qrs.F1.Should().BeGreaterThan(94.9 - F1TolerancePoints);
        score.Veb.F1.Should().BeGreaterThan(85.5 - F1TolerancePoints);
    }

    private static ConfusionMatrix Score(IEnumerable<LabelledRecord> records) =>
        ConfusionMatrix.Sum(records.Select(record => Ec57Scorer.Score(record, Released.Detect(record.Signal))));

    private static void Check(string[][] recorded, string[] names, Func<int, (double Mean, double Deviation)> statisticsOf)
    {
        names.Should().StartWith(recorded.Select(row => row[1]));
        foreach ((int position, string[] row) in recorded.Index())
        {
            (double mean, double deviation) = statisticsOf(position);
            mean.Should().BeApproximately(double.Parse(row[2], CultureInfo.InvariantCulture), FeatureTolerance, row[1]);
            deviation.Should().BeApproximately(double.Parse(row[3], CultureInfo.InvariantCulture), FeatureTolerance, row[1]);
        }
    }
}
