using System.Runtime.CompilerServices;
using EcgReservoir.Detectors.Adaptive.Features;
using EcgReservoir.Reservoirs;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>Drives a ring reservoir of its own with one signal's beats, one step a beat.</summary>
internal sealed class ReadoutInputs(BeatRing? ring)
{
    private readonly RingReservoir? _reservoir = ring?.Reservoir.Fork();
    private readonly float[] _driving = new float[ring?.Reservoir.InputCount ?? 0];
    private readonly float[] _inputs = new float[CountWith(ring)];

    public static int CountWith(BeatRing? ring) => (int)BeatFeature.Count + (ring?.Reservoir.UnitCount ?? 0);

    /// <returns>The beat's features, then the reservoir's state.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> Step(ReadOnlySpan<float> features)
    {
        if (ring is null)
        {
            return features;
        }

        ReadOnlySpan<int> positions = ring.DrivingFeatures;
        for (int i = 0; i < positions.Length; i++)
        {
            _driving[i] = features[positions[i]];
        }

        features.CopyTo(_inputs);
        _reservoir!.Step(_driving).CopyTo(_inputs.AsSpan(features.Length));
        return _inputs;
    }
}
