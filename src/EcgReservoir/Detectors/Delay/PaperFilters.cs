using EcgReservoir.Filters;

namespace EcgReservoir.Detectors.Delay;

/// <summary>The 0.5 Hz high-pass and 35 Hz low-pass that the paper applies to both the ECG and the output.</summary>
internal sealed class PaperFilters
{
    public const double RateHz = 180;
    public const double HighPassHz = 0.5;
    public const int DelaySamples = LowPassOrder / 2;

    private const int LowPassOrder = 12;
    private const double LowPassHz = 35;

    private readonly IirFilter _highPass = Butterworth.HighPass(HighPassHz, RateHz);
    private readonly FirFilter _lowPass = new(LowPassTaps());

    public static float[] LowPassTaps() => FirFilter.LowPassTaps(LowPassOrder, LowPassHz, RateHz);

    /// <summary>Filters the next samples. The two spans may be the same.</summary>
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        _highPass.ProcessBlock(input, output);
        _lowPass.Process(output[..input.Length], output);
    }
}
