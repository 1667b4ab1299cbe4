using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Adaptive.Training;
using EcgReservoir.Models;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Scoring;
using EcgReservoir.Research.Training;
using static EcgReservoir.Research.Training.AdaptiveTrainingData;
using Scores = System.Collections.Generic.Dictionary<
    EcgReservoir.Research.Reproduction.Adaptive.ReadoutVariant, EcgReservoir.Research.Scoring.Scorecard>;

namespace EcgReservoir.Research.Reproduction.Adaptive;

/// <summary>Trains the adaptive detector several times over, so that every score comes from patients that its model never saw.</summary>
internal sealed class AdaptiveTrial
{
    private const int Folds = 5;

    public AdaptiveTrial(StudyContext context)
    {
        var options = new AdaptiveOptions { Seed = context.Seed };
        Work work = context.Work;
        Recording[] Read(string database, IEnumerable<string> names) =>
            Recording.Of(BothLeads(context.Folder(database), names, work.Quiet), work.Quiet);
        Recording[] ds1 = Read(MitBih.Database, MitBih.Ds1);
        Recording[] paced = Read(MitBih.Database, PacedRecords);
        Recording[] svdb = Read(AdaptiveTrainingData.Svdb, SvdbRecords);
        Recording[] noise = Recording.Of(Noise(context.Folder(AdaptiveTrainingData.Nstdb)), work.Quiet);
        Ds2Records = context.Load(MitBih.Database, MitBih.Ds2);
        LabelledRecord[] svdbTest = context.Load(AdaptiveTrainingData.Svdb, SvdbRecords);
        LabelledRecord[] nstdbTest = context.Load(AdaptiveTrainingData.Nstdb, NstdbRecords);
        Scores Score(Dictionary<ReadoutVariant, BeatDetector> detectors, IEnumerable<LabelledRecord> records) =>
            detectors.ToDictionary(pair => pair.Key, pair => Scorecard.OfDetector(pair.Value, [.. records], work.Quiet));

        Recording[] WithoutFold(int fold) =>
        [
            .. ds1.Where(recording => fold > 0 || !NstdbPatients.Contains(recording.Name)),
            .. paced,
            .. svdb.Where((_, index) => index % Folds != fold),
            .. noise,
        ];
        (Recording[] Recordings, IReadOnlyList<ReadoutVariant> Variants)[] trainings =
        [
            .. Enumerable.Range(0, Folds).Select(fold => (WithoutFold(fold), ReadoutVariant.All)),
            ([.. ds1, .. paced, .. svdb, .. noise], ReadoutVariant.All),
            (ds1, [ReadoutVariant.Shipped]),
        ];
        Dictionary<ReadoutVariant, BeatDetector>[] trained = SideBySide.Map(
            trainings, work, (training, share) => ReadoutVariant.Train(training.Variants, training.Recordings, options, share));
        Dictionary<ReadoutVariant, BeatDetector> whole = trained[^2];
        Dictionary<ReadoutVariant, BeatDetector> ds1Only = trained[^1];

        Detector = whole[ReadoutVariant.Shipped];
        Ds2 = Score(whole, Ds2Records);
        Ds1OnlyOnDs2 = Score(ds1Only, Ds2Records)[ReadoutVariant.Shipped];
        Ds1OnlyOnSvdb = Score(ds1Only, svdbTest)[ReadoutVariant.Shipped];
        Nstdb = Score(trained[0], nstdbTest);
        Scores[] folds =
            [.. trained[..Folds].Select((detectors, fold) => Score(detectors, svdbTest.Where((_, index) => index % Folds == fold)))];
        Svdb = ReadoutVariant.All.ToDictionary(
            variant => variant,
            variant => new Scorecard(
                [.. folds.SelectMany(fold => fold[variant].Records).OrderBy(score => score.Record, StringComparer.Ordinal)]));
    }

    /// <summary>Trained on all that the shipped model had of these three databases.</summary>
    public BeatDetector Detector { get; }

    public IReadOnlyList<LabelledRecord> Ds2Records { get; }

    public Scores Ds2 { get; }

    public Scores Svdb { get; }

    public Scores Nstdb { get; }

    public Scorecard Ds1OnlyOnDs2 { get; }

    public Scorecard Ds1OnlyOnSvdb { get; }
}
