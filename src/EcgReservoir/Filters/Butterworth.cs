using System.Runtime.CompilerServices;

namespace EcgReservoir.Filters;

/// <summary>A streaming second-order Butterworth filter, by the bilinear transform. It starts at rest.</summary>
internal sealed class Butterworth
{
    // On a flat signal the state would decay into denormals, which are slow on many processors.
    private const double Negligible = 1e-15;

    private readonly double _b0, _b1, _a1, _a2;
    private double _x1, _x2, _y1, _y2;

    private Butterworth(double cutoffHz, double sampleRateHz, bool highPass)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cutoffHz);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(cutoffHz, sampleRateHz / 2);
        double k = Math.Tan(Math.PI * cutoffHz / sampleRateHz);
        double scale = 1 / (1 + (Math.Sqrt(2) * k) + (k * k));
        _b0 = highPass ? scale : k * k * scale;
        _b1 = highPass ? -2 * _b0 : 2 * _b0;
        _a1 = 2 * ((k * k) - 1) * scale;
        _a2 = (1 - (Math.Sqrt(2) * k) + (k * k)) * scale;
    }

    public static Butterworth HighPass(double cutoffHz, double sampleRateHz) => new(cutoffHz, sampleRateHz, highPass: true);

    public static Butterworth LowPass(double cutoffHz, double sampleRateHz) => new(cutoffHz, sampleRateHz, highPass: false);

    /// <summary>Filters the next samples. The two spans may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        output = output[..input.Length];
        double b0 = _b0;
        double b1 = _b1;
        double minusA1 = -_a1;
        double minusA2 = -_a2;
        double x1 = _x1;
        double x2 = _x2;
        double y1 = _y1;
        double y2 = _y2;
        for (int i = 0; i < input.Length; i++)
        {
            // Direct form I, ordered so that only the last multiply-add waits for the previous output.
            double x = input[i];
            double forward = double.MultiplyAddEstimate(b0, x + x2, b1 * x1);
            double y = double.MultiplyAddEstimate(minusA1, y1, double.MultiplyAddEstimate(minusA2, y2, forward));
            x2 = x1;
            x1 = x;
            y2 = y1;
            y1 = y;
            output[i] = (float)y;
        }

        bool settled = Math.Abs(y1) < Negligible && Math.Abs(y2) < Negligible;
        _x1 = x1;
        _x2 = x2;
        _y1 = settled ? 0 : y1;
        _y2 = settled ? 0 : y2;
    }
}
