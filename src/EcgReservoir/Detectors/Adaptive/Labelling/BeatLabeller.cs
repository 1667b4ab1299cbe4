using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>Reads each beat's class from its features and the reservoir's state.</summary>
internal sealed class BeatLabeller(AdaptiveOptions options, BeatRing? ring, ReluNetwork readout)
{
    /// <summary>N, S and V, in the order of <see cref="BeatClass"/>, then "not a beat".</summary>
    public const int ClassCount = 4;
    public const int NotABeat = 3;

    private const float DoubtLogOdds = 3.5f;

    private readonly ReadoutInputs _inputs = new(ring);
    private readonly float[] _scratch = new float[readout.ScratchLength];
    private readonly float[] _probabilities = new float[ClassCount];

    /// <summary>The next beat's label, that label's probability, and the probability that this is a beat at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (BeatClass Label, float Score, float IsBeat) Label(BeatDescriber beat)
    {
        Span<float> odds = _probabilities;
        readout.Apply(_inputs.Step(beat.Features), _scratch)[..ClassCount].CopyTo(odds);

        // Noise that the readout never saw passes for ectopic beats most of all, so a doubtful shape needs better odds.
        odds[(int)BeatClass.Normal] += DoubtLogOdds * beat.Doubt;
        odds[NotABeat] += DoubtLogOdds * beat.Doubt;
        Softmax.InPlace(odds);
        if (!beat.MayBePremature)
        {
            // Only its timing tells an S from an N.
            odds[(int)BeatClass.Normal] += odds[(int)BeatClass.Supraventricular];
            odds[(int)BeatClass.Supraventricular] = 0;
        }

        float isBeat = odds[(int)BeatClass.Normal] + odds[(int)BeatClass.Supraventricular] + odds[(int)BeatClass.Ventricular];
        BeatClass label = odds[(int)BeatClass.Ventricular] > options.VentricularThreshold * isBeat ? BeatClass.Ventricular
            : odds[(int)BeatClass.Supraventricular] > options.SupraventricularThreshold * isBeat ? BeatClass.Supraventricular
            : BeatClass.Normal;
        return (label, odds[(int)label], isBeat);
    }
}
