using System.Runtime.CompilerServices;
using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Numerics;
using static EcgReservoir.Detectors.Adaptive.FeatureWriter;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>
/// Describes each beat by how it differs from the patient's own normal beats, in shape and in timing. Nothing here depends on a
/// label, so training sees exactly what detection sees.
/// </summary>
internal sealed class BeatDescriber(SignalBands bands, PatientMemory patient)
{
    /// <summary>The beat itself (32) and its context (68), which drive the reservoir.</summary>
    public const int DrivingFeatureCount = 100;

    /// <summary>Those, the first 32 averaged over the beat's family, and 48 samples of waveform.</summary>
    public const int FeatureCount = 180;

    private const int OwnFeatureCount = BeatFamily.AveragedFeatureCount;
    private const float NormalShapeCosine = 0.85f;

    private readonly float[] _features = new float[FeatureCount];
    private readonly ShapeMatcher _matcher = new();
    private readonly BeatForm _form = new();
    private readonly BeatForm _asMember = new();
    private readonly float[] _previousQrs = new float[ShapeMatcher.Taps];
    private float _previousNorm;
    private (float First, float Second) _previousCosines = (1, 1);

    public ReadOnlySpan<float> Features => _features;

    /// <summary>The R peak of the beat just described, in working samples.</summary>
    public double PeakTime { get; private set; }

    /// <summary>Its cosine with the earlier beats that are most like it; 0 for the first of its shape.</summary>
    public float Recurrence { get; private set; }

    /// <summary>From 0 to 1: how far it is a shape that has been seen only in noise, and so is likely an artefact.</summary>
    public float Doubt { get; private set; }

    /// <summary>Its cosine with the normal family.</summary>
    public float CosineToNormal { get; private set; }

    /// <summary>False for a beat that is early by no measure, and where the interval before it is unknown.</summary>
    public bool MayBePremature { get; private set; }

    /// <summary>Whether the beat is plainly normal in shape and timing. Training keeps only a sample of those.</summary>
    public bool IsPlain { get; private set; }

    /// <param name="path">The beat, then the beats that most likely follow it.</param>
    /// <param name="measured">The intervals around it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(ReadOnlySpan<Candidate> path, Intervals measured)
    {
        Candidate beat = path[0];
        RhythmHistory rhythm = patient.Rhythm;
        BeatFamilies families = patient.Families;
        Disturbance disturbance = patient.Disturbance;
        Intervals intervals = measured.WithUnknownAs(rhythm.IsEmpty && !float.IsNaN(measured.After) ? measured.After : rhythm.Sinus);

        // Doubtful beats and beats in noise teach less.
        float weight = Math.Clamp(beat.Logit / 5, 0.05f, 1) * Math.Clamp(0.2f - (1.5f * beat.Clutter), 0.1f, 1)
            * (1 - (0.7f * disturbance.Level));

        _matcher.LookAt(bands.Wave, beat.Time);
        BeatFamily normal = families.Normal;
        ShapeMatch toNormal = families.TotalWeight > 0 ? _matcher.Match(normal.Form.Qrs) : new ShapeMatch(1, beat.Time, 0);
        (BeatFamily family, ShapeMatch toFamily) = families.Assign(_matcher, toNormal, beat.Time, rhythm.IsEarly(intervals));
        Recurrence = family.Weight > 0 ? toFamily.Cosine : 0;
        _form.Read(bands, toNormal.Centre);
        BeatForm member = family == normal ? _form : _asMember;
        if (family != normal)
        {
            member.Read(bands, toFamily.Centre);
        }

        disturbance.Add(_form, normal.Form, toNormal.Cosine > 0.75f && normal.Weight > 0, isNovel: family.Weight < 1);
        Doubt = disturbance.Level / (1 + (family.QuietWeight * family.QuietWeight / 4));
        float rate = families.Learn(family, member, toFamily.Cosine, intervals, weight);

        var own = new FeatureWriter(_features.AsSpan(..OwnFeatureCount));
        var context = new FeatureWriter(_features.AsSpan(OwnFeatureCount..));
        ShapeFeatures.OfBeat(_form, member, toNormal.Cosine, normal, ref own, ref context);
        ShapeFeatures.OfFamily(family, toFamily.Cosine, normal, families.TotalWeight, ref context);
        rhythm.Describe(intervals, ref own, ref context);
        patient.PWaves.Describe(_form.P, family.Form.P, ref own, ref context);
        DescribeNeighbours(path, member, normal, toNormal, ref own, ref context);
        disturbance.Describe(family, Contrast(8 * patient.Floor, patient.LongLevel.Quantile(0.15f)), ref context);
        context.Add(measured.IsComplete ? 0 : 1);
        family.QuietWeight += disturbance.Level < 0.2f && Recurrence > 0 ? weight : 0;

        ShortSpans.Blend(family.MeanFeatures, _features, Math.Max(rate, 0.12f * weight));
        family.MeanFeatures.CopyTo(context.Reserve(OwnFeatureCount));
        ShapeFeatures.OfWaveform(bands, toNormal.Centre, _form, normal.Form, ref context);

        CosineToNormal = toNormal.Cosine;
        MayBePremature = rhythm.MayBePremature(measured.Before);
        PeakTime = RPeak.Locate(bands, family.Form.Qrs, toFamily.Centre);
        IsPlain = toNormal.Cosine > 0.93f && intervals.Before > 0.92f * Math.Max(rhythm.Sinus, intervals.After);
        Remember(measured.Before, member, toNormal.Cosine, weight);
    }

    /// <summary>Writes 6 features of the beat and 5 of its context.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeNeighbours(
        ReadOnlySpan<Candidate> path, BeatForm member, BeatFamily normal, ShapeMatch toNormal,
        ref FeatureWriter own, ref FeatureWriter context)
    {
        Candidate beat = path[0];
        bool hasPrevious = _previousNorm > 0;
        bool hasNext = path.Length > 1;
        own.Add((float)Math.Abs(toNormal.Centre - beat.Time) / 8);
        own.AddSquashed(beat.Logit, 5);
        own.Add(beat.Clutter);
        own.Add(Unlikeness(hasPrevious ? _matcher.Match(_previousQrs).Cosine : toNormal.Cosine));
        own.Add(2 * Contrast(member.Norm, hasPrevious ? _previousNorm : normal.Form.Norm));
        context.Add(Unlikeness(_previousCosines.First));
        context.Add(Unlikeness(_previousCosines.Second));

        // Without a next beat in sight, it is taken to be a normal one.
        if (hasNext)
        {
            _matcher.LookAt(bands.Wave, path[1].Time);
        }

        own.Add(Unlikeness(hasNext ? _matcher.Match(member.Qrs).Cosine : toNormal.Cosine));
        context.Add(hasNext ? Unlikeness(_matcher.Match(normal.Form.Qrs).Cosine) : normal.Unlikeness);
        context.Add(hasNext ? Contrast(path[1].Height, beat.Height) : 0);
        context.AddSquashed(hasNext ? path[1].Logit : 5, 5);
    }

    private void Remember(float intervalBefore, BeatForm member, float cosineToNormal, float weight)
    {
        RhythmHistory rhythm = patient.Rhythm;
        if (cosineToNormal > NormalShapeCosine)
        {
            bool isEarly = intervalBefore < RhythmHistory.EarlyRatio * rhythm.Sinus;
            patient.PWaves.Add(_form.P, isOnTime: !isEarly, isLate: intervalBefore >= rhythm.LateInterval, weight);
        }

        if (!float.IsNaN(intervalBefore))
        {
            rhythm.Add(intervalBefore, Math.Min(cosineToNormal, _previousCosines.First) > NormalShapeCosine);
        }

        member.Qrs.CopyTo(_previousQrs, 0);
        _previousNorm = member.Norm;
        _previousCosines = (cosineToNormal, _previousCosines.First);
    }
}
