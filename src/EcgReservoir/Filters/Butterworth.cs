using System.Numerics;

namespace EcgReservoir.Filters;

/// <summary>Designs Butterworth filters, by the bilinear transform. The pass band is flat, and the gain at a cut-off is 1/√2.</summary>
public static class Butterworth
{
    private const int MaxOrder = 16;

    /// <summary>Keeps the frequencies below the cut-off.</summary>
    /// <param name="cutoffHz">Above 0 and below half the sample rate.</param>
    /// <param name="sampleRateHz">The signal's rate.</param>
    /// <param name="order">From 1 to 16. Each adds 6 dB an octave to the slope.</param>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static IirFilter LowPass(double cutoffHz, double sampleRateHz, int order = 2) =>
        OneSided(cutoffHz, sampleRateHz, order, highPass: false);

    /// <summary>Keeps the frequencies above the cut-off.</summary>
    /// <inheritdoc cref="LowPass"/>
    public static IirFilter HighPass(double cutoffHz, double sampleRateHz, int order = 2) =>
        OneSided(cutoffHz, sampleRateHz, order, highPass: true);

    /// <summary>Keeps the frequencies between the cut-offs.</summary>
    /// <param name="lowCutoffHz">Above 0.</param>
    /// <param name="highCutoffHz">Above the low cut-off and below half the sample rate.</param>
    /// <param name="sampleRateHz">The signal's rate.</param>
    /// <param name="order">From 1 to 16: the order of each side, so the filter has twice as many poles.</param>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static IirFilter BandPass(double lowCutoffHz, double highCutoffHz, double sampleRateHz, int order = 2)
    {
        FilterArguments.CheckBand(lowCutoffHz, highCutoffHz, sampleRateHz);
        CheckOrder(order);
        double low = Warp(lowCutoffHz, sampleRateHz);
        double high = Warp(highCutoffHz, sampleRateHz);
        double width = high - low;
        List<Biquad> sections = [];
        foreach (double damping in Dampings(order))
        {
            // s → (s² + low·high) / (width·s) splits each pole of the low-pass in two.
            Complex middle = new Complex(-damping / 2, Math.Sqrt(1 - (damping * damping / 4))) * width / 2;
            Complex spread = Complex.Sqrt((middle * middle) - (low * high));
            foreach (Complex pole in (ReadOnlySpan<Complex>)[middle + spread, middle - spread])
            {
                sections.Add(BandSection(width, -2 * pole.Real, pole.Magnitude * pole.Magnitude));
            }
        }

        if (int.IsOddInteger(order))
        {
            sections.Add(BandSection(width, width, low * high));
        }

        return new IirFilter([.. sections]);
    }

    private static IirFilter OneSided(double cutoffHz, double sampleRateHz, int order, bool highPass)
    {
        FilterArguments.CheckFrequency(cutoffHz, sampleRateHz);
        CheckOrder(order);
        double k = Warp(cutoffHz, sampleRateHz);
        List<Biquad> sections = [.. Dampings(order).Select(damping => SecondOrderSection(k, damping, highPass))];
        if (int.IsOddInteger(order))
        {
            double b0 = (highPass ? 1 : k) / (1 + k);
            sections.Add(new Biquad(b0, highPass ? -b0 : b0, sign: 0, (k - 1) / (k + 1), 0));
        }

        return new IirFilter([.. sections]);
    }

    /// <summary>s², or k² for a low-pass, over s² + damping·k·s + k².</summary>
    private static Biquad SecondOrderSection(double k, double damping, bool highPass)
    {
        double scale = 1 / (1 + (damping * k) + (k * k));
        double b0 = highPass ? scale : k * k * scale;
        return new Biquad(b0, highPass ? -2 * b0 : 2 * b0, sign: 1, 2 * ((k * k) - 1) * scale, (1 - (damping * k) + (k * k)) * scale);
    }

    /// <summary>width·s over s² + linear·s + constant.</summary>
    private static Biquad BandSection(double width, double linear, double constant)
    {
        double scale = 1 / (1 + linear + constant);
        return new Biquad(width * scale, 0, sign: -1, 2 * (constant - 1) * scale, (1 - linear + constant) * scale);
    }

    /// <summary>2·sin((2·pair + 1)·π / (2·order)) for each pair of poles, in a form that gives exactly √2 at order 2.</summary>
    private static IEnumerable<double> Dampings(int order) =>
        Enumerable.Range(0, order / 2).Select(pair => Math.Sqrt(2 - (2 * double.CosPi(((2.0 * pair) + 1) / order))));

    private static double Warp(double frequencyHz, double sampleRateHz) => Math.Tan(Math.PI * frequencyHz / sampleRateHz);

    private static void CheckOrder(int order)
    {
        if (order is < 1 or > MaxOrder)
        {
            throw new ArgumentOutOfRangeException(nameof(order), order, $"The order must be from 1 to {MaxOrder}.");
        }
    }
}
