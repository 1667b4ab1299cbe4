using EcgReservoir.Detectors.Adaptive.Features;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Models;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>Trains the finder, and then the readout on the beats that this finder reports in excerpts that are new to it.</summary>
internal static class AdaptiveTrainer
{
    private const double LearningRate = 0.004;
    private const double FinderEpochs = 8;

    public static ModelWeights Fit(AdaptiveOptions options, IReadOnlyList<LabelledRecord> records, Work work)
    {
        var set = new TrainingSet(Recording.Of(records, work.Part(0, 0.05)), options);
        ReluNetwork finder = FitFinder(set, options, work.Part(0.05, 0.45));
        LabelledRows beats = CollectBeats(set, finder, options, work.Part(0.45, 0.65));
        return AdaptiveNetworks.Pack(options, finder, FitReadout(beats, options, work.Part(0.65, 1)));
    }

    public static ReluNetwork FitFinder(TrainingSet set, AdaptiveOptions options, Work work)
    {
        LabelledRows rows = Checked(set.Collect("finder excerpts", (int)PeakFeature.Count, CandidateExamples.Of, work.Part(0, 0.5)));
        var settings = new ReluNetworkTrainer.Settings(FinderEpochs, LearningRate, WeightDecay: 0.02, InputNoise: 0.05);
        return ReluNetworkTrainer.Fit(
            rows, AdaptiveNetworks.FinderWidths(options), settings, new SeededRandom(options.Seed, "finder"), work.Part(0.5, 1));
    }

    public static LabelledRows CollectBeats(TrainingSet set, ReluNetwork finder, AdaptiveOptions options, Work work)
    {
        BeatRing? ring = AdaptiveNetworks.NewRing(options);
        int width = AdaptiveNetworks.ReadoutWidths(options)[0];
        return Checked(
            set.Collect("readout excerpts", width, (excerpt, random) => BeatExamples.Of(excerpt, finder, ring, random), work));
    }

    /// <summary>The features come first in a row, so options without a reservoir can be fitted to rows that have one.</summary>
    public static ReluNetwork FitReadout(LabelledRows beats, AdaptiveOptions options, Work work)
    {
        var settings = new ReluNetworkTrainer.Settings(options.Epochs, LearningRate, options.WeightDecay, options.TrainingNoise);
        return ReluNetworkTrainer.Fit(
            beats, AdaptiveNetworks.ReadoutWidths(options), settings, new SeededRandom(options.Seed, "readout"), work);
    }

    private static LabelledRows Checked(LabelledRows rows) => rows.Count > 0
        ? rows
        : throw Fault.Of(
            EcgDataReason.UnfitForTraining,
            "The training records hold too few annotated beats to train the adaptive detector; add longer records.");
}
