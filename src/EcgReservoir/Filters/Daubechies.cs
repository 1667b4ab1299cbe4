namespace EcgReservoir.Filters;

/// <summary>The undecimated wavelet transform with Daubechies' eight-tap wavelet (db4), as FIR filters with no phase distortion.</summary>
internal static class Daubechies
{
    /// <summary>The scaling filter: orthonormal, with four vanishing moments.</summary>
    public static ReadOnlySpan<double> ScalingTaps =>
    [
        0.2303778133088964, 0.7148465705529154, 0.6308807679298587, -0.0279837694168599,
        -0.1870348117190931, 0.0308413818355607, 0.0328830116668852, -0.0105974017850690,
    ];

    /// <summary>
    /// Decomposes the signal and rebuilds it from the details of the given levels alone. Level j holds the band from
    /// rate / 2^(j+1) to rate / 2^j.
    /// </summary>
    public static float[] DetailTaps(int firstLevel, int lastLevel)
    {
        double[] fine = ApproximationTaps(firstLevel - 1);
        double[] coarse = ApproximationTaps(lastLevel);
        int margin = (coarse.Length - fine.Length) / 2;
        return [.. coarse.Select((tap, index) => (float)(fine.ElementAtOrDefault(index - margin) - tap))];
    }

    /// <summary>Analysis and synthesis at each level down to this one, with the taps spread twice as far each time.</summary>
    private static double[] ApproximationTaps(int level)
    {
        double[] taps = [1];
        for (int spacing = 1; spacing < 1 << level; spacing *= 2)
        {
            taps = Convolve(Convolve(taps, ScalingTaps, spacing), [.. Enumerable.Reverse(ScalingTaps.ToArray())], spacing);
        }

        return taps;
    }

    private static double[] Convolve(double[] taps, ReadOnlySpan<double> filter, int spacing)
    {
        var result = new double[taps.Length + ((filter.Length - 1) * spacing)];
        for (int i = 0; i < taps.Length; i++)
        {
            for (int k = 0; k < filter.Length; k++)
            {
                result[i + (k * spacing)] += taps[i] * filter[k] / Math.Sqrt(2);
            }
        }

        return result;
    }
}
