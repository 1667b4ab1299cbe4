using System.Runtime.CompilerServices;
using EcgReservoir.Filters;
using static EcgReservoir.Detectors.Adaptive.FeatureWriter;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>The patient's recent beat-to-beat intervals, in working samples, and how a beat's timing compares with them.</summary>
internal sealed class RhythmHistory
{
    /// <summary>A beat is early below this share of the sinus interval.</summary>
    public const float EarlyRatio = 0.88f;

    private const float AssumedInterval = 0.8f * SignalBands.RateHz;

    // Timing contrasts are small, so they are amplified to the range of the other features.
    private const float Gain = 3;

    // Keeps fading averages away from the denormals.
    private const float Trace = 1e-6f;

    private readonly SortedWindow _recent = new(9);
    private readonly SortedWindow _long = new(48);

    // From one interval between normal-looking beats to the next: large in atrial fibrillation.
    private readonly SortedWindow _changes = new(19);
    private (float First, float Second, float Third) _latest = (AssumedInterval, AssumedInterval, AssumedInterval);
    private float _lastNormalInterval;
    private int _count;
    private float _mean = AssumedInterval;
    private float _meanOverMinutes = AssumedInterval;
    private float _sinusSpread;

    // How far an interval is from the nearest of the three before it: small also in bigeminy and trigeminy.
    private float _unpredictability;

    // The shares of intervals within 6% of the one before, over about fifty beats and about ten.
    private float _steadyShare;
    private float _recentSteadyShare;

    public bool IsEmpty => _count == 0;

    /// <summary>The interval between normal beats that are on time.</summary>
    public float Sinus { get; private set; } = AssumedInterval;

    /// <summary>A beat that waits at least this long is among the latest.</summary>
    public float LateInterval => LongQuantile(0.85f);

    public static float TimingContrast(float interval, float reference) => Gain * Contrast(interval, reference);

    public bool IsEarly(Intervals intervals) =>
        !IsEmpty && intervals.Before < EarlyRatio * Sinus && intervals.Before < 1.05f * intervals.After;

    public bool MayBePremature(float intervalBefore) => intervalBefore < 0.93f * Math.Max(Sinus, LateInterval);

    /// <summary>Writes 9 features of the beat and 24 of its context.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(Intervals intervals, ref FeatureWriter own, ref FeatureWriter context)
    {
        (float before, float after, float later) = intervals;
        float sinus = Sinus;
        float previous = IsEmpty ? before : _latest.First;
        float median = IsEmpty ? before : _recent.Median;
        float prematurity = Contrast(before, sinus);
        own.Add(Gain * prematurity);
        own.AddSquashed(prematurity, (4 * _changes.Median) + 0.02f);
        own.Add(TimingContrast(before, median));
        own.Add(TimingContrast(before, LateInterval));
        own.Add(TimingContrast(before, previous));
        own.Add(TimingContrast(before, after));
        own.Add(TimingContrast(after, sinus));

        // A ventricular beat leaves the sinus node alone, so its pause makes up for it exactly, or it fits between two beats.
        float compensation = Contrast(before + after, 2 * sinus);
        own.Add(Gain * compensation);
        own.AddSquashed(Math.Abs(compensation), 0.02f);
        context.AddSquashed(Math.Abs(Contrast(before + after, sinus)), 0.05f);
        context.AddSquashed(Math.Abs(Contrast(before + previous, sinus)), 0.05f);

        context.AddSquashed(prematurity, (3 * _sinusSpread) + 0.01f);
        context.AddSquashed(Contrast(before, previous), 0.04f);
        context.AddSquashed(Contrast(before, after), 0.04f);
        context.AddSquashed(Contrast(before, later), 0.04f);
        context.AddSquashed(Contrast(before, median), 0.04f);
        context.Add(TimingContrast(before, LongQuantile(0.1f)));
        context.Add(TimingContrast(before, LongQuantile(0.5f)));
        context.Add(TimingContrast(before, LongQuantile(0.96f)));
        context.Add(TimingContrast(before, _meanOverMinutes));
        context.Add(2 * Contrast(before, 0.6f * SignalBands.RateHz));
        context.Add(2 * Contrast(sinus, AssumedInterval));
        context.Add(TimingContrast(previous, sinus));
        context.Add(TimingContrast(_latest.Second, sinus));
        context.Add(TimingContrast(later, sinus));
        context.Add(TimingContrast(_mean, sinus));
        context.Add(TimingContrast(LongQuantile(0.75f), LongQuantile(0.25f)));
        context.AddSquashed(_changes.Median, 0.03f);
        context.AddSquashed(_changes.Quantile(0.2f), 0.015f);
        context.AddSquashed(_unpredictability, 0.02f);
        context.AddSquashed(_sinusSpread, 0.02f);
        context.Add(_steadyShare);
        context.Add(_recentSteadyShare);
    }

    /// <param name="interval">The time since the beat before.</param>
    /// <param name="betweenNormalShapes">Whether both beats look like the normal family.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(float interval, bool betweenNormalShapes)
    {
        if (IsEmpty)
        {
            _mean = interval;
            Sinus = interval;
            _lastNormalInterval = interval;
            _latest = (interval, interval, interval);
        }

        _count = Math.Min(_count + 1, 250);
        float rate = Math.Max(1f / _count, 0.02f);
        float change = Math.Abs(Contrast(interval, _latest.First));
        float surprise = Math.Min(Math.Abs(Contrast(interval, _latest.Second)), Math.Abs(Contrast(interval, _latest.Third)));
        float steady = change < 0.03f ? 1 : Trace;
        _unpredictability += rate * (Math.Min(Math.Min(change, surprise), 0.06f) + Trace - _unpredictability);
        _steadyShare += rate * (steady - _steadyShare);
        _recentSteadyShare += Math.Max(rate, 0.1f) * (steady - _recentSteadyShare);
        _mean += 0.12f * (Math.Min(interval, 2 * _mean) - _mean);
        _meanOverMinutes += (Math.Min(interval, 2 * SignalBands.RateHz) - _meanOverMinutes) / _count;
        _recent.Add(interval);
        _long.Add(interval);
        if (betweenNormalShapes)
        {
            _changes.Add(Math.Abs(Contrast(interval, _lastNormalInterval)));
            _lastNormalInterval = interval;
        }

        // A run of early beats pulls the sinus interval only slowly, so the whole run stays early.
        bool isSinus = betweenNormalShapes && Math.Min(interval, _latest.First) > 0.86f * Sinus && interval < 1.3f * Sinus;
        _sinusSpread += isSinus ? Math.Max(rate, 0.05f) * (Math.Abs(Contrast(interval, Sinus)) + Trace - _sinusSpread) : 0;
        Sinus += isSinus ? 0.3f * (interval - Sinus) : 0.03f * (_mean - Sinus);
        _latest = (interval, _latest.First, _latest.Second);
    }

    private float LongQuantile(float fraction) => IsEmpty ? AssumedInterval : _long.Quantile(fraction);
}
