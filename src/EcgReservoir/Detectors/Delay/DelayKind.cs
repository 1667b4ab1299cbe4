using EcgReservoir.Models;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Delay;

internal sealed class DelayKind : DetectorKind<DelayOptions>
{
    public override string Name => "delay";

    public override string Summary => "Delay reservoir on the raw stream; finds V beats only";

    public override bool NeedsTraining => true;

    protected override string? Conflict(DelayOptions options, Func<string, string> nameOf) =>
        options.WeightBits is > 0 and < WeightQuantiser.MinBits
            ? $"The option '{nameOf(nameof(options.WeightBits))}' must be 0, or from 2 to 32."
            : null;

    protected override ModelWeights Fit(DelayOptions options, IReadOnlyList<LabelledRecord> records, Work work) =>
        DelayTrainer.Fit(options, records, work).Readout.ToWeights();

    protected override BeatDetector Build(DelayOptions options, DetectorModel model) =>
        new DelayDetector(options, DelayReadout.From(model.Weights, options), model);
}
