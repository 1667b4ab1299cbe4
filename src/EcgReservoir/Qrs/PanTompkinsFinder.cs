using System.Runtime.CompilerServices;
using EcgReservoir.Filters;
using EcgReservoir.Streaming;

namespace EcgReservoir.Qrs;

/// <summary>The QRS finder of Pan and Tompkins (1985), on a signal at <see cref="RateHz"/> of any scale and polarity.</summary>
internal sealed class PanTompkinsFinder : IQrsFinder
{
    /// <summary>Enough for the QRS band, and a third of the work at 360 Hz.</summary>
    public const double RateHz = 120;

    /// <summary>A learning period, and the filters, refractory period and one block at their longest.</summary>
    public const double DelaySeconds = QrsDecision.LearningSeconds + 1.35;

    // Below this fraction of the signal's level, a peak is the rounding error of a constant signal.
    private const float RoundingLevel = 1e-5f;

    // A shorter signal cannot show that a peak stands out.
    private const double MinSeconds = 0.5;

    private const int LearningSamples = (int)(QrsDecision.LearningSeconds * RateHz);
    private const int KeepSamples = 4 * LearningSamples;

    private readonly SampleHistory _signal = new(KeepSamples, PipelineStream.MaxBlockSamples);
    private readonly RPeakLocator _locator = new(RateHz);
    private readonly QrsEnvelope _envelope;
    private readonly QrsDecision _decision;
    private readonly List<QrsCandidate> _candidates = new(32);
    private readonly float[] _scratch = new float[LearningSamples];
    private double _lastPosition = -1;
    private (long QrsSample, float Floor) _beforeSilence;
    private long _length = long.MaxValue;

    public PanTompkinsFinder(PanTompkinsSettings settings)
        : this(settings, QrsEnvelope.SlopeTaps(settings, RateHz))
    {
    }

    /// <summary>With another linear-phase filter, under a second long, in place of the band-pass and derivative.</summary>
    public PanTompkinsFinder(PanTompkinsSettings settings, float[] slopeTaps)
    {
        _envelope = new QrsEnvelope(settings, slopeTaps, RateHz, KeepSamples);
        _decision = new QrsDecision(settings, RateHz);
    }

    public double MaxDelaySeconds => DelaySeconds;

    /// <summary>A finder with the default settings for a signal at any rate.</summary>
    public static IQrsFinder At(double rateHz) =>
        new ResampledFinder(new PanTompkinsFinder(PanTompkinsSettings.Default), CreateResampler(rateHz), rateHz / RateHz);

    /// <summary>A short filter that keeps the R peak's place and removes mains hum.</summary>
    public static Resampler CreateResampler(double inputRateHz) =>
        new(inputRateHz, RateHz, Math.Min(35, 0.45 * inputRateHz), Math.Max(0.066, 6 / inputRateHz));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(ReadOnlySpan<float> samples, Queue<double> found)
    {
        _signal.Append(samples);
        _candidates.Clear();
        _envelope.Process(samples, _candidates);
        foreach (QrsCandidate candidate in _candidates)
        {
            if (candidate.Height > RoundingLevel * Math.Abs(_signal[candidate.Sample]))
            {
                _decision.Add(candidate);
            }
        }

        long now = Math.Min(_envelope.SettledBefore, _length);
        Decide(now, found);
        if (_decision.NeedsLearning(now))
        {
            Learn(now, found);
            _decision.Expire(now);
        }
    }

    public void Finish(Queue<double> found)
    {
        _length = _signal.End;
        if (_length < MinSeconds * RateHz)
        {
            return;
        }

        Span<float> padding = stackalloc float[(int)RateHz];
        padding.Fill(_signal[_length - 1]);
        Process(padding, found);
        if (!_decision.HasLearned)
        {
            Learn(_length, found);
        }
    }

    private void Learn(long now, Queue<double> found)
    {
        long lastQrs = _decision.LastQrsSample;
        if (_beforeSilence.QrsSample != lastQrs)
        {
            _beforeSilence = (lastQrs, now - lastQrs < 2 * LearningSamples ? _envelope.Floor(lastQrs, _scratch) : 0);
        }

        _decision.Learn(now, _envelope.Floor(now, _scratch), _beforeSilence.Floor);
        Decide(now, found);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(long now, Queue<double> found)
    {
        _candidates.Clear();
        _decision.Decide(now, _candidates);
        foreach (QrsCandidate qrs in _candidates)
        {
            double position = _locator.Locate(_signal, qrs.Sample);
            if (position >= 0 && position > _lastPosition && position <= _length - 1)
            {
                found.Enqueue(position);
                _lastPosition = position;
            }
        }
    }
}
