using EcgReservoir.Models;

namespace EcgReservoir.Detectors.Delay;

/// <summary>All that the detector learns. There is no intercept, since the output's high-pass would remove it.</summary>
internal sealed record DelayReadout(double[] Weights, double Threshold)
{
    public int KeptWeights => Weights.Count(weight => weight != 0);

    public static DelayReadout From(ModelWeights arrays, DelayOptions options)
    {
        double trained = arrays.Get<double>("threshold", 1)[0];
        var readout = new DelayReadout(arrays.Get<double>("readout", options.Nodes), options.Threshold > 0 ? options.Threshold : trained);
        return readout.Weights.All(double.IsFinite) && double.IsFinite(readout.Threshold) && readout.Threshold > 0
            ? readout
            : throw new InvalidDataException("its readout is not finite, or its threshold is not above zero");
    }

    public ModelWeights ToWeights() => new ModelWeights().Add("readout", Weights).Add("threshold", (double[])[Threshold]);
}
