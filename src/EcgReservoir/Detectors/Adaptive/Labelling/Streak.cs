using System.Runtime.CompilerServices;
using EcgReservoir.Detectors.Adaptive.Features;
using static EcgReservoir.Detectors.Adaptive.Features.FeatureScales;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>
/// The beats in a row of one family. When a new shape takes up the sinus rhythm without missing a step, and is not much wider, the
/// electrodes or the polarity have changed and the heart has not.
/// </summary>
internal sealed class Streak
{
    // The beat after these is already in sight, and must agree. So the new shape is normal before it can make a run of three.
    private const int BeatsToTakeOver = 2;

    // As contrasts with the sinus interval and with the normal family's steepness over its width.
    private static readonly float MaxTimingContrast = Training.Tune.F("mtc", 0.07);
    private static readonly float MinNarrownessContrast = Training.Tune.F("mnc", -0.25);

    private BeatFamily? _family;
    private int _length;
    private float _startTiming;
    private bool _keepsTime;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(BeatFamily family, float timing, FeatureVector<BeatFeature> features)
    {
        if (family != _family)
        {
            _family = family;
            _length = 0;
            _startTiming = timing;
            _keepsTime = true;
        }

        _length = Math.Min(_length + 1, int.MaxValue - 1);
        _keepsTime &= Math.Abs(timing) < MaxTimingContrast;
        features[BeatFeature.StreakLength] = Squash(_length - 1, knee: 3);
        features[BeatFeature.StreakStartToSinus] = Squash(_startTiming, knee: 0.1f);
    }

    /// <summary>Whether the latest beat's family is now the patient's normal beat, given that the next beat is like it.</summary>
    public bool TakesOverFrom(BeatFamily normal, float nextTiming) =>
        _family is { } family && family != normal && _length >= BeatsToTakeOver && _keepsTime && Math.Abs(nextTiming) < MaxTimingContrast
        && Contrast(Narrowness(family.Form), Narrowness(normal.Form)) > MinNarrownessContrast;

    private static float Narrowness(BeatForm form) => form.Steepness / form.Width;
}
