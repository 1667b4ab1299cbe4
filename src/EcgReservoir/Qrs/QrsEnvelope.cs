using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EcgReservoir.Filters;
using EcgReservoir.Streaming;

namespace EcgReservoir.Qrs;

/// <summary>
/// The Pan-Tompkins front end: band-pass, derivative, square and moving-window integral. Its candidates are the integral's
/// peaks that no higher one follows within the refractory period.
/// </summary>
internal sealed class QrsEnvelope
{
    private const double BandPassSeconds = 0.2;

    private readonly FirFilter _slopeFilter;
    private readonly FirFilter _integrator;
    private readonly SampleHistory _squaredSlopes;
    private readonly SampleHistory _integrals;
    private readonly int _windowSamples;
    private readonly int _refractorySamples;
    private long _heldAt = -1;
    private float _heldIntegral;

    public QrsEnvelope(PanTompkinsSettings settings, float[] slopeTaps, double rateHz, int keepSamples)
    {
        _windowSamples = (int)Math.Round(settings.IntegrationSeconds * rateHz);
        _refractorySamples = (int)Math.Round(settings.RefractorySeconds * rateHz);
        _slopeFilter = new FirFilter(slopeTaps);
        _integrator = new FirFilter([.. Enumerable.Repeat(1f / _windowSamples, _windowSamples)]);
        _squaredSlopes = new SampleHistory(keepSamples, PipelineStream.MaxBlockSamples);
        _integrals = new SampleHistory(keepSamples, PipelineStream.MaxBlockSamples);
        DelaySamples = (slopeTaps.Length - 1 + _windowSamples - 1) / 2;
    }

    public int DelaySamples { get; }

    /// <summary>Every candidate before this sample has been reported.</summary>
    public long SettledBefore => _integrals.End - DelaySamples - _refractorySamples - 2;

    /// <summary>A linear-phase band-pass and a central difference, as one filter.</summary>
    public static float[] SlopeTaps(PanTompkinsSettings settings, double rateHz)
    {
        int order = 2 * (int)Math.Round(BandPassSeconds * rateHz / 2);
        float[] wide = FirFilter.LowPassTaps(order, settings.HighCutoffHz, rateHz);
        float[] narrow = FirFilter.LowPassTaps(order, settings.LowCutoffHz, rateHz);
        var taps = new float[order + 3];
        for (int tap = 0; tap <= order; tap++)
        {
            taps[tap] += wide[tap] - narrow[tap];
            taps[tap + 2] -= wide[tap] - narrow[tap];
        }

        return taps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(ReadOnlySpan<float> samples, List<QrsCandidate> candidates)
    {
        Span<float> slopes = _squaredSlopes.Extend(samples.Length);
        _slopeFilter.Process(samples, slopes);
        TensorPrimitives.Multiply(slopes, slopes, slopes);
        _integrator.Process(slopes, _integrals.Extend(samples.Length));

        long first = _integrals.End - samples.Length - 2;
        ReadOnlySpan<float> integrals = _integrals.Slice(first, samples.Length + 2);
        for (int i = 1; i < integrals.Length - 1; i++)
        {
            if (integrals[i] > integrals[i - 1] & integrals[i] >= integrals[i + 1])
            {
                ReleaseBefore(first + i - _refractorySamples, candidates);
                if (integrals[i] > _heldIntegral)
                {
                    _heldAt = first + i;
                    _heldIntegral = integrals[i];
                }
            }
        }

        ReleaseBefore(_integrals.End - 1 - _refractorySamples, candidates);
    }

    /// <summary>The envelope between beats: its lowest decile over as many samples before the end as fill the scratch.</summary>
    public float Floor(long end, Span<float> scratch)
    {
        _integrals.Slice(end + DelaySamples - scratch.Length, scratch.Length).CopyTo(scratch);
        scratch.Sort();
        return MathF.Sqrt(scratch[scratch.Length / 10]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReleaseBefore(long sample, List<QrsCandidate> candidates)
    {
        if (_heldIntegral > 0 && _heldAt < sample)
        {
            float steepest = 0;
            foreach (float squared in _squaredSlopes.Slice(_heldAt + 1 - _windowSamples, _windowSamples))
            {
                steepest = float.MaxNative(steepest, squared);
            }

            candidates.Add(new QrsCandidate(_heldAt - DelaySamples, MathF.Sqrt(_heldIntegral), MathF.Sqrt(steepest)));
            _heldIntegral = 0;
        }
    }
}
