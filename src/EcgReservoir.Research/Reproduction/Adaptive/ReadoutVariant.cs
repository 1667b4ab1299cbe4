using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Adaptive;
using EcgReservoir.Detectors.Adaptive.Training;
using EcgReservoir.Models;
using EcgReservoir.Numerics;

namespace EcgReservoir.Research.Reproduction.Adaptive;

/// <summary>The detector with or without a ring and hidden layers. All variants share one finder and the same training beats.</summary>
internal sealed record ReadoutVariant(string Id, string Label, bool HasReservoir, bool HasHiddenLayers)
{
    private const int RingUnits = 128;

    /// <summary>The classifier of the shipped model.</summary>
    public static ReadoutVariant Shipped { get; } = new("no-reservoir", "No reservoir, hidden layers (as shipped)", false, true);

    public static IReadOnlyList<ReadoutVariant> All { get; } =
    [
        new("whole", "Reservoir, hidden layers", true, true),
        Shipped,
        new("linear", "Reservoir, linear readout", true, false),
        new("linear-no-reservoir", "No reservoir, linear readout", false, false),
    ];

    public static Dictionary<ReadoutVariant, BeatDetector> Train(
        IReadOnlyList<ReadoutVariant> variants, IReadOnlyList<Recording> recordings, AdaptiveOptions options, Work work)
    {
        // Each step's examples take hundreds of megabytes, and would otherwise stay in memory beside the next step's.
        GC.Collect();
        var set = new TrainingSet(recordings, options);
        ReluNetwork finder = AdaptiveTrainer.FitFinder(set, options, work);
        GC.Collect();
        AdaptiveOptions widest = options with { ReservoirUnits = variants.Any(variant => variant.HasReservoir) ? RingUnits : 0 };
        (LabelledRows beats, LabelledRows frames) = AdaptiveTrainer.CollectAfterFinder(set, finder, widest, work);
        ReluNetwork quality = AdaptiveTrainer.FitQuality(frames, options, work);
        BeatDetector[] detectors = work.Map(variants, variant =>
        {
            AdaptiveOptions reduced = options with
            {
                ReservoirUnits = variant.HasReservoir ? RingUnits : 0,
                ReadoutUnits = variant.HasHiddenLayers ? options.ReadoutUnits : 0,
            };
            ReluNetwork readout = AdaptiveTrainer.FitReadout(beats, reduced, work.Serial);
            ModelWeights weights = AdaptiveNetworks.Pack(reduced, finder, readout, quality);
            return DetectorKinds.Of(options).Assemble(reduced, [.. recordings.Select(recording => recording.Name)], weights);
        });
        return variants.Zip(detectors).ToDictionary();
    }
}
