using EcgReservoir.Models;
using EcgReservoir.Numerics;
using EcgReservoir.Qrs;

namespace EcgReservoir.Detectors.Platanh;

internal sealed class PlatanhKind : DetectorKind<PlatanhOptions>
{
    public override string Name => "platanh";

    public override string Summary => "PCA and a 24-bit fixed-point network; labels N, and Q for abnormal";

    public override bool NeedsTraining => true;

    protected override ModelWeights Fit(PlatanhOptions options, IReadOnlyList<LabelledRecord> records, Work work)
    {
        BeatExamples beats = BeatExamples.Join(work.Part(0, 0.4).Map(records, PlatanhFeatures.Of));
        int normalCount = beats.Classes.Count(beatClass => beatClass == BeatClass.Normal);
        if (normalCount == 0 || normalCount == beats.Count)
        {
            throw Fault.Of(
                EcgDataReason.UnfitForTraining,
                $"The training records hold no {(normalCount == 0 ? "normal" : "abnormal")} beat, and the platanh detector learns " +
                "from both normal and abnormal beats. Add records that have some.");
        }

        var projection = new BeatProjection(beats, options.Components);
        Perceptron network = Rprop.Train(projection.Apply(beats), options, Activation.PlaTanh, work.Part(0.5, 1));
        return FixedPointNetwork.Quantize(projection, network, options.FractionBits);
    }

    protected override BeatDetector Build(PlatanhOptions options, DetectorModel model) =>
        new PlatanhDetector(new FixedPointNetwork(options, model.Weights), model);
}
