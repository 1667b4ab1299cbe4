using System.Runtime.CompilerServices;
using EcgReservoir.Filters;

namespace EcgReservoir.Qrs;

/// <summary>Moves a QRS position onto the complex's largest deflection, between samples.</summary>
internal sealed class RPeakLocator(double rateHz)
{
    private const double SearchSeconds = 0.085;

    // Where R and S are about as large, the side that has been winning keeps the beat, so that intervals do not jitter.
    private const float UsualSideAdvantage = 1.3f;

    private float _upwardVotes;

    /// <summary>How far it reads on each side.</summary>
    public int ReachSamples { get; } = (int)Math.Round(SearchSeconds * rateHz) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Locate(SampleHistory signal, long centre)
    {
        ReadOnlySpan<float> window = signal.Slice(centre - ReachSamples, (2 * ReachSamples) + 1);
        int top = 1;
        int bottom = 1;
        float max = window[1];
        float min = window[1];
        for (int i = 2; i < window.Length - 1; i++)
        {
            float value = window[i];
            top = value > max ? i : top;
            bottom = value < min ? i : bottom;
            max = float.MaxNative(max, value);
            min = float.MinNative(min, value);
        }

        float baseline = 0.5f * (window[0] + window[^1]);
        float rise = max - baseline;
        float fall = baseline - min;
        _upwardVotes += 0.125f * ((rise > fall ? 1 : -1) - _upwardVotes);
        int peak = (_upwardVotes > 0 ? UsualSideAdvantage * rise > fall : rise > UsualSideAdvantage * fall) ? top : bottom;

        float curvature = window[peak - 1] - (2 * window[peak]) + window[peak + 1];
        float offset = curvature == 0 ? 0 : Math.Clamp(0.5f * (window[peak - 1] - window[peak + 1]) / curvature, -0.5f, 0.5f);
        return centre - ReachSamples + peak + (double)offset;
    }
}
