using EcgReservoir.Reservoirs;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>A model's ring reservoir, and the positions of the features that drive it.</summary>
internal sealed class BeatRing(AdaptiveOptions options, int[] drivingFeatures)
{
    public RingReservoir Reservoir { get; } =
        new(drivingFeatures.Length, options.ReservoirUnits, options.InputGain, options.FeedbackGain, options.Seed);

    public ReadOnlySpan<int> DrivingFeatures => drivingFeatures;
}
