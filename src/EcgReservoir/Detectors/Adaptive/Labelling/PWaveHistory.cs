using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;
using static EcgReservoir.Detectors.Adaptive.FeatureWriter;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>What precedes the patient's normal-looking beats, and how the stretch before another beat compares with that.</summary>
internal sealed class PWaveHistory
{
    private const int NearHalf = BeatForm.PSamples / 2;

    private readonly Average _usual = new(0.06f);

    // A beat after a long interval comes from the sinus node, even where ectopic beats are the majority.
    private readonly Average _late = new(0.12f);
    private readonly float[] _previous = new float[BeatForm.PSamples];

    // The mean cosine with the usual wave: low without P waves, as in atrial fibrillation.
    private float _consistency;
    private float _cosine;

    /// <summary>Writes 6 features of the beat and 10 of its context.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(ReadOnlySpan<float> wave, ReadOnlySpan<float> familyWave, ref FeatureWriter own, ref FeatureWriter context)
    {
        ReadOnlySpan<float> usual = _usual.Wave;
        ReadOnlySpan<float> late = _late.Wave;
        float norm = ShortSpans.Norm(wave);
        float usualNorm = ShortSpans.Norm(usual);
        float lateNorm = ShortSpans.Norm(late);
        context.Add(_cosine);
        _cosine = ShortSpans.Dot(wave, usual) / (norm * usualNorm);
        own.Add(Unlikeness(_cosine));
        own.AddContrast(_usual.Compare(wave), _usual.Spread);
        own.AddContrast(norm, usualNorm);
        own.Add(Unlikeness(ShortSpans.Dot(wave, late) / (norm * lateNorm)));
        own.AddContrast(_late.Compare(wave), _late.Spread);
        own.AddContrast(ShortSpans.Distance(wave, _previous), _usual.Spread);

        context.Add(ShortSpans.Cosine(wave[NearHalf..], usual[NearHalf..]));
        context.AddContrast(ShortSpans.Distance(wave[NearHalf..], usual[NearHalf..]), _usual.Spread);
        context.Add(Unlikeness(ShortSpans.Dot(familyWave, usual) / (ShortSpans.Norm(familyWave) * usualNorm)));
        context.AddContrast(ShortSpans.Distance(familyWave, usual), _usual.Spread);
        context.Add(_consistency);
        context.AddContrast(usualNorm, _usual.Spread);
        context.AddSquashed(usualNorm, 0.1f);
        context.Add(Unlikeness(ShortSpans.Dot(usual, late) / (usualNorm * lateNorm)));
        context.AddContrast(lateNorm, _late.Spread);
    }

    /// <summary>Learns from the wave just described.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> wave, bool isOnTime, bool isLate, float weight)
    {
        if (isOnTime)
        {
            _consistency += _usual.Add(wave, weight) * (_cosine - _consistency);
        }

        if (isLate)
        {
            _late.Add(wave, weight);
        }

        wave.CopyTo(_previous);
    }

    /// <summary>A running average wave, and how far single waves usually lie from it.</summary>
    private sealed class Average(float rate)
    {
        private int _count;
        private float _distance;

        public float[] Wave { get; } = new float[BeatForm.PSamples];

        public float Spread { get; private set; }

        public float Compare(ReadOnlySpan<float> wave) => _distance = ShortSpans.Distance(wave, Wave);

        /// <summary>Adds the wave last compared, and returns the rate for averages of its measures.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float Add(ReadOnlySpan<float> wave, float weight)
        {
            float startRate = 1f / (_count = Math.Min(_count + 1, 1000));
            ShortSpans.Blend(Wave, wave, Math.Max(startRate, rate * weight));
            float measureRate = Math.Max(startRate, 0.12f);
            Spread += measureRate * (Math.Min(_distance, (3 * Spread) + 0.05f) + 1e-6f - Spread);
            return measureRate;
        }
    }
}
