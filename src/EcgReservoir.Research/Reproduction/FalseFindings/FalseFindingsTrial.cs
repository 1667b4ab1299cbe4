using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Adaptive.Training;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Reproduction.Adaptive;
using EcgReservoir.Research.Training;

namespace EcgReservoir.Research.Reproduction.FalseFindings;

/// <summary>Trains the adaptive detector on all its kinds of data four times, and each time tests it on the quarter left out.</summary>
internal sealed class FalseFindingsTrial
{
    private const int Folds = 4;

    public FalseFindingsTrial(StudyContext context)
    {
        Work work = context.Work.Quiet;
        string mitdb = context.Folder(MitBih.Database);
        string nstdb = context.Folder(AdaptiveTrainingData.Nstdb);
        LabelledRecord[] ds1 = AdaptiveTrainingData.BothLeads(mitdb, MitBih.Ds1, work);
        LabelledRecord[] healthy = HealthyDays.Read(context.Folder(HealthyDays.Database), work);
        (LabelledRecord[] Leads, List<Finding> Findings)[] sets =
        [
            (AdaptiveTrainingData.BothLeads(mitdb, AdaptiveTrainingData.PacedRecords, work), Paced),
            (AdaptiveTrainingData.BothLeads(context.Folder(AdaptiveTrainingData.Svdb), AdaptiveTrainingData.SvdbRecords, work), Svdb),
            (healthy, Healthy),
            (HandHeldStrips.Read(context.Folder(HandHeldStrips.Database), HandHeldStrips.Records, work), Strips),
        ];
        EcgSignal motion = ElectrodeMotion.Read(nstdb);
        LabelledRecord[] noise = [.. AdaptiveTrainingData.Noise(nstdb), .. ElectrodeMotion.TrainingParts(motion)];
        Recording[] recordings = Recording.Of([.. ds1, .. sets.SelectMany(set => set.Leads), .. noise], work);

        LabelledRecord[] InFold(LabelledRecord[] leads, int fold) =>
            [.. leads.DistinctBy(lead => lead.Name).Where((_, index) => index % Folds == fold)];
        HashSet<string>[] folds =
        [
            .. Enumerable.Range(0, Folds).Select(fold => sets.SelectMany(set => InFold(set.Leads, fold)).Select(record => record.Name)
                .Concat(fold == 0 ? AdaptiveTrainingData.NstdbPatients : []).ToHashSet()),
        ];
        IBeatDetector[] detectors = SideBySide.Map(folds, context.Work, (heldOut, share) => ReadoutVariant.Train(
            [ReadoutVariant.Shipped],
            Array.FindAll(recordings, recording => !heldOut.Contains(recording.Name)),
            new AdaptiveOptions { Seed = context.Seed },
            share)[ReadoutVariant.Shipped]);

        foreach ((int fold, IBeatDetector detector) in detectors.Index())
        {
            Finding[] Test(LabelledRecord[] records) => work.Map(records, record => Finding.Of(detector, record));
            foreach ((LabelledRecord[] leads, List<Finding> findings) in sets)
            {
                findings.AddRange(Test(InFold(leads, fold)));
            }

            foreach (LabelledRecord[] leads in healthy.Chunk(2).Where(leads => folds[fold].Contains(leads[0].Name)))
            {
                Unchanged.AddRange(Test([.. leads.SelectMany(lead => LeadChanges.Of(lead, lead, 1))]));
                Flipped.AddRange(Test([.. leads.SelectMany(lead => LeadChanges.Of(lead, lead, -1))]));
                Moved.AddRange(Test([.. LeadChanges.Of(leads[0], leads[1], 1), .. LeadChanges.Of(leads[1], leads[0], 1)]));
            }

            Nstdb.AddRange(fold == 0 ? Test(context.Load(AdaptiveTrainingData.Nstdb, AdaptiveTrainingData.NstdbRecords)) : []);
            BeatsInMotion.Add([.. detector.Detect(motion).Select(beat => beat.Sample / motion.SampleRate)]);
        }
    }

    public List<Finding> Strips { get; } = [];

    public List<Finding> Healthy { get; } = [];

    /// <summary>Excerpts of the healthy people, as they are.</summary>
    public List<Finding> Unchanged { get; } = [];

    /// <summary>The same, with the polarity changed in the middle.</summary>
    public List<Finding> Flipped { get; } = [];

    /// <summary>The same, going on with the other lead.</summary>
    public List<Finding> Moved { get; } = [];

    public List<Finding> Paced { get; } = [];

    public List<Finding> Svdb { get; } = [];

    public List<Finding> Nstdb { get; } = [];

    /// <summary>For each fold's model, the seconds at which it finds a beat in the first signal of em.</summary>
    public List<double[]> BeatsInMotion { get; } = [];
}
