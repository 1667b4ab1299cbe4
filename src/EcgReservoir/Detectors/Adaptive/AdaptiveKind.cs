using EcgReservoir.Detectors.Adaptive.Training;
using EcgReservoir.Models;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive;

internal sealed class AdaptiveKind : DetectorKind<AdaptiveOptions>
{
    public const string KindName = "adaptive";

    public override string Name => KindName;

    public override string Summary => "Small networks on how each beat differs from the patient's own; labels N, S, V and paced";

    public override bool NeedsTraining => true;

    protected override ModelWeights Fit(AdaptiveOptions options, IReadOnlyList<LabelledRecord> records, Work work) =>
        AdaptiveTrainer.Fit(options, records, work);

    protected override BeatDetector Build(AdaptiveOptions options, DetectorModel model) => new AdaptiveDetector(options, model);
}
