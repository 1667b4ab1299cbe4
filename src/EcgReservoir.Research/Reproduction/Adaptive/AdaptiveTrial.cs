using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Adaptive.Training;
using EcgReservoir.Models;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Scoring;
using EcgReservoir.Research.Training;
using static EcgReservoir.Research.Training.AdaptiveTrainingData;

namespace EcgReservoir.Research.Reproduction.Adaptive;

/// <summary>Trains the adaptive detector several times over, so that every score comes from patients that its model never saw.</summary>
internal sealed class AdaptiveTrial
{
    private const int Folds = 5;

    // nstdb's test records are these two with noise added.
    private static readonly string[] NstdbPatients = ["mitdb/118", "mitdb/119"];

    public AdaptiveTrial(StudyContext context)
    {
        var options = new AdaptiveOptions { Seed = context.Seed };
        Work work = context.Work;
        Recording[] ds1 = ReadBothLeads(context, MitBih.Database, MitBih.Ds1);
        Recording[] svdb = ReadBothLeads(context, AdaptiveTrainingData.Svdb, SvdbRecords);
        Recording[] noise = Recording.Of(Noise(context.DatabaseFolder(AdaptiveTrainingData.Nstdb)!), work.Quiet);
        Ds2Records = context.Load(MitBih.Database, MitBih.Ds2);
        LabelledRecord[] svdbTest = context.Load(AdaptiveTrainingData.Svdb, SvdbRecords);
        LabelledRecord[] nstdbTest = context.Load(AdaptiveTrainingData.Nstdb);
        Work Share(int training) => work.Part(training / (Folds + 2.0), (training + 1) / (Folds + 2.0));
        Scorecard[] Score(BeatDetector[] detectors, IEnumerable<LabelledRecord> records) =>
            [.. detectors.Select(detector => Scorecard.OfDetector(detector, [.. records], work.Quiet))];

        BeatDetector[] shipped = ReadoutVariant.Train(ReadoutVariant.All, [.. ds1, .. svdb, .. noise], options, Share(0));
        Detector = shipped[0];
        Ds2 = Score(shipped, Ds2Records);

        BeatDetector[] ds1Only = ReadoutVariant.Train([ReadoutVariant.All[0]], ds1, options, Share(1));
        Ds1OnlyOnDs2 = Score(ds1Only, Ds2Records)[0];
        Ds1OnlyOnSvdb = Score(ds1Only, svdbTest)[0];

        List<Scorecard[]> folds = [];
        for (int fold = 0; fold < Folds; fold++)
        {
            bool IsHeldOut(int index) => index % Folds == fold;
            Recording[] training =
            [
                .. ds1.Where(recording => fold > 0 || !NstdbPatients.Contains(recording.Name)),
                .. svdb.Where((_, index) => !IsHeldOut(index)),
                .. noise,
            ];
            BeatDetector[] detectors = ReadoutVariant.Train(ReadoutVariant.All, training, options, Share(2 + fold));
            folds.Add(Score(detectors, svdbTest.Where((_, index) => IsHeldOut(index))));
            Nstdb = fold == 0 ? Score(detectors, nstdbTest) : Nstdb;
        }

        Svdb =
        [
            .. ReadoutVariant.All.Select((_, variant) =>
                new Scorecard([.. folds.SelectMany(fold => fold[variant].Records).OrderBy(score => score.Record, StringComparer.Ordinal)])),
        ];
    }

    /// <summary>Trained as the shipped model is.</summary>
    public BeatDetector Detector { get; }

    public IReadOnlyList<LabelledRecord> Ds2Records { get; }

    /// <summary>One scorecard for each of <see cref="ReadoutVariant.All"/>.</summary>
    public IReadOnlyList<Scorecard> Ds2 { get; }

    /// <inheritdoc cref="Ds2"/>
    public IReadOnlyList<Scorecard> Svdb { get; }

    /// <inheritdoc cref="Ds2"/>
    public IReadOnlyList<Scorecard> Nstdb { get; } = [];

    public Scorecard Ds1OnlyOnDs2 { get; }

    public Scorecard Ds1OnlyOnSvdb { get; }

    private static Recording[] ReadBothLeads(StudyContext context, string database, IEnumerable<string> names)
    {
        IReadOnlyList<RecordLocation> records =
            RecordLocation.Of(names.Select(name => Path.Combine(context.DatabaseFolder(database)!, name)));
        return Recording.Of(BothLeads(records, EcgDatabase.ReferenceAnnotator, context.Work.Quiet), context.Work.Quiet);
    }
}
