namespace EcgReservoir.Filters.Resampling;

/// <summary>A Hamming-windowed low-pass that can be centred anywhere between two samples.</summary>
internal readonly record struct WindowedSinc(double CutoffPerSample, double HalfWidthSamples)
{
    /// <summary>The taps on each side of the centre.</summary>
    public int Reach => (int)Math.Ceiling(HalfWidthSamples - 1e-9);

    /// <summary>Writes 2·<see cref="Reach"/> taps that sum to 1, centred <paramref name="fraction"/> after tap Reach − 1.</summary>
    public void Design(double fraction, Span<float> taps)
    {
        taps = taps[..(2 * Reach)];
        double sum = 0;
        for (int tap = 0; tap < taps.Length; tap++)
        {
            double offset = tap - (Reach - 1) - fraction;
            double window = Math.Abs(offset) < HalfWidthSamples ? 0.54 + (0.46 * Math.Cos(Math.PI * offset / HalfWidthSamples)) : 0;
            taps[tap] = (float)(window * FirFilter.Sinc(2 * CutoffPerSample * offset));
            sum += taps[tap];
        }

        foreach (ref float tap in taps)
        {
            tap = (float)(tap / sum);
        }
    }
}
