using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Adaptive;
using EcgReservoir.Detectors.Adaptive.Training;
using EcgReservoir.Models;
using EcgReservoir.Numerics;

namespace EcgReservoir.Research.Reproduction.Adaptive;

/// <summary>The detector with parts of its classifier taken out. All variants share one finder and the same training beats.</summary>
internal sealed record ReadoutVariant(string Id, string Label, bool HasReservoir, bool HasHiddenLayers)
{
    /// <summary>The whole detector comes first.</summary>
    public static IReadOnlyList<ReadoutVariant> All { get; } =
    [
        new("whole", "Reservoir, hidden layers", true, true),
        new("no-reservoir", "No reservoir, hidden layers", false, true),
        new("linear", "Reservoir, linear readout", true, false),
        new("linear-no-reservoir", "No reservoir, linear readout", false, false),
    ];

    public static BeatDetector[] Train(
        IReadOnlyList<ReadoutVariant> variants, IReadOnlyList<Recording> recordings, AdaptiveOptions options, Work work)
    {
        var set = new TrainingSet(recordings, options);
        ReluNetwork finder = AdaptiveTrainer.FitFinder(set, options, work.Part(0, 0.5));
        LabelledRows beats = AdaptiveTrainer.CollectBeats(set, finder, options, work.Part(0.5, 0.8));
        return work.Part(0.8, 1).Map(variants, variant =>
        {
            AdaptiveOptions reduced = options with
            {
                ReservoirUnits = variant.HasReservoir ? options.ReservoirUnits : 0,
                ReadoutUnits = variant.HasHiddenLayers ? options.ReadoutUnits : 0,
            };
            ModelWeights weights = AdaptiveNetworks.Pack(reduced, finder, AdaptiveTrainer.FitReadout(beats, reduced, work.Serial));
            return DetectorKinds.Of(options).Assemble(reduced, [.. recordings.Select(recording => recording.Name)], weights);
        });
    }
}
