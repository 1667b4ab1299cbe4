using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;
using static EcgReservoir.Detectors.Adaptive.FeatureWriter;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>How a beat's QRS and T, and those of its family, differ from the normal family's.</summary>
internal static class ShapeFeatures
{
    // An ordinary adult QRS, against which the absolute measures are centred.
    private const float UsualWidth = 13;
    private const float UsualSteepness = 0.55f;
    private const int HalfQrs = ShapeMatcher.Taps / 2;

    /// <summary>Writes 11 features of the beat and 6 of its context.</summary>
    /// <param name="form">The beat, aligned with the normal family.</param>
    /// <param name="member">The beat, aligned with its own family.</param>
    /// <param name="cosine">Its likeness to the normal family.</param>
    /// <param name="normal">The normal family.</param>
    /// <param name="own">Takes the features that are averaged over the family.</param>
    /// <param name="context">Takes the others.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfBeat(
        BeatForm form, BeatForm member, float cosine, BeatFamily normal, ref FeatureWriter own, ref FeatureWriter context)
    {
        BeatForm usual = normal.Form;
        float size = Contrast(form.Norm, usual.Norm);
        float tDistance = ShortSpans.Distance(form.T, usual.T);
        float tNorm = ShortSpans.Norm(form.T);
        float usualTNorm = ShortSpans.Norm(usual.T);
        own.Add(Unlikeness(cosine));
        own.AddContrast(Unlikeness(cosine), normal.Unlikeness + 0.02f);
        own.Add(Unlikeness(ShortSpans.Dot(form.Slope, usual.Slope) / (form.Steepness * usual.Steepness)));
        own.Add(2 * size);
        own.Add(3 * Contrast(member.Width, usual.Width));
        own.Add(3 * Contrast(member.Width, UsualWidth));
        own.Add(3 * Contrast(member.Steepness, usual.Steepness));
        own.Add(2 * Contrast(member.Steepness, UsualSteepness));
        own.Add(ShortSpans.Dot(form.T, usual.T) / (tNorm * usualTNorm));
        own.AddSquashed(tDistance, 0.4f);
        own.AddContrast(tNorm * form.Norm, usualTNorm * usual.Norm);

        context.AddSquashed(Unlikeness(cosine), 0.12f);
        context.AddSquashed(size, (3 * normal.NormSpread) + 0.02f);
        context.AddSquashed(Contrast(form.Steepness, usual.Steepness), 0.05f);
        context.AddContrast(tDistance, normal.TSpread);

        // Aberrant conduction spares the start of the QRS, and a ventricular origin does not.
        context.AddSquashed(ShortSpans.Distance(form.Qrs.AsSpan(..HalfQrs), usual.Qrs.AsSpan(..HalfQrs)), 0.2f);
        context.AddSquashed(ShortSpans.Distance(form.Qrs.AsSpan(HalfQrs..), usual.Qrs.AsSpan(HalfQrs..)), 0.2f);
    }

    /// <summary>Writes 18 features of context.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfFamily(BeatFamily family, float cosineToFamily, BeatFamily normal, float totalWeight, ref FeatureWriter context)
    {
        context.Add(family == normal ? 1 : 0);
        context.Add(MathF.Sqrt(family.Weight / totalWeight));
        context.Add(family.RecentShare);
        context.AddSquashed(family.Weight, 3);
        context.Add(2 * Unlikeness(cosineToFamily));
        context.Add(2 * family.Unlikeness);
        context.AddSquashed(family.CouplingSpread, 0.03f);
        context.Add(3 * Contrast(family.Form.Width, normal.Form.Width));
        context.AddSquashed(Contrast(family.Form.Norm, normal.Form.Norm), 0.08f);
        context.AddSquashed(ShortSpans.Norm(family.Form.T), 0.4f);
        context.AddSquashed(ShortSpans.Distance(family.Form.T, normal.Form.T), 0.2f);
        context.Add(normal.Weight / totalWeight);
        context.Add(normal.RecentShare);
        context.Add(2 * normal.Unlikeness);
        context.Add(3 * normal.Timing);
        context.Add(3 * Contrast(normal.Form.Width, UsualWidth));
        context.Add(2 * Contrast(normal.Form.Steepness, UsualSteepness));
        context.AddSquashed(totalWeight, 10);
    }

    /// <summary>
    /// Writes 48 samples: the QRS, its difference from the normal one, and the slow waves around it. All are turned so that the
    /// normal QRS points up, whatever the lead's polarity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfWaveform(SignalBands bands, double centre, BeatForm form, BeatForm normal, ref FeatureWriter features)
    {
        float skew = 0;
        foreach (float sample in normal.Qrs.AsSpan(HalfQrs / 2, HalfQrs))
        {
            skew += sample * Math.Abs(sample);
        }

        float sign = skew < 0 ? -1 : 1;
        Span<float> difference = stackalloc float[ShapeMatcher.Taps];
        form.Qrs.CopyTo(difference);
        ShortSpans.Mix(difference, 1, normal.Qrs, -1);
        features.AddSamples(form.Qrs, 2, 16, sign, 0.3f);
        features.AddSamples(difference, 2, 16, sign, 0.15f);
        ReadOnlySpan<float> slow = bands.Slow.Slice((long)(centre + 0.5) - 30, 80);
        features.AddSamples(slow, 5, 16, sign, 0.15f * Math.Max(normal.Norm, form.Norm), offset: (slow[15] + slow[18]) / 2);
    }
}
