namespace EcgReservoir.Filters;

/// <summary>
/// The undecimated wavelet transform with Daubechies' eight-tap wavelet (db4), as FIR filters with no phase distortion. The detail of
/// level j holds the band from rate / 2^(j+1) to rate / 2^j, and the approximation all that lies below the last detail.
/// </summary>
public static class Daubechies
{
    // The taps double with each level; this one has 57,331.
    private const int MaxLevel = 12;

    /// <summary>The scaling filter: orthonormal, with four vanishing moments.</summary>
    internal static ReadOnlySpan<double> ScalingTaps =>
    [
        0.2303778133088964, 0.7148465705529154, 0.6308807679298587, -0.0279837694168599,
        -0.1870348117190931, 0.0308413818355607, 0.0328830116668852, -0.0105974017850690,
    ];

    /// <summary>A filter that rebuilds the signal from a range of details alone. Its delay is 7·(2^lastLevel − 1) samples.</summary>
    /// <param name="firstLevel">The finest detail kept, from 1.</param>
    /// <param name="lastLevel">The coarsest detail kept, from <paramref name="firstLevel"/> to 12.</param>
    /// <exception cref="ArgumentException">A level is out of range.</exception>
    public static FirFilter BandPass(int firstLevel, int lastLevel)
    {
        CheckLevel(firstLevel, nameof(firstLevel));
        CheckLevel(lastLevel, nameof(lastLevel));
        ArgumentOutOfRangeException.ThrowIfLessThan(lastLevel, firstLevel);
        return new FirFilter(DetailTaps(firstLevel, lastLevel));
    }

    /// <summary>Splits a whole signal into bands that are aligned with it and sum to it. Each is NaN where a sample is missing.</summary>
    /// <param name="signal">The samples.</param>
    /// <param name="levels">The number of details, from 1 to 12.</param>
    /// <returns>The details from the finest to the coarsest, and then the approximation, each as long as the signal.</returns>
    /// <exception cref="ArgumentException">The levels are out of range.</exception>
    public static float[][] Decompose(ReadOnlySpan<float> signal, int levels)
    {
        float[][] bandTaps = BandTaps(levels);
        var bands = new float[bandTaps.Length][];
        for (int band = 0; band < bands.Length; band++)
        {
            bands[band] = new FirFilter(bandTaps[band]).ApplyAligned(signal);
        }

        return bands;
    }

    /// <summary>
    /// One filter for each band of <see cref="Decompose"/>, for a signal that comes in pieces. All have a delay of 7·(2^levels − 1)
    /// samples, so their outputs sum to the delayed signal.
    /// </summary>
    /// <param name="levels">The number of details, from 1 to 12.</param>
    /// <exception cref="ArgumentException">The levels are out of range.</exception>
    public static FirFilter[] FilterBank(int levels)
    {
        float[][] bandTaps = BandTaps(levels);
        return [.. bandTaps.Select(taps =>
        {
            var padding = new float[(bandTaps[^1].Length - taps.Length) / 2];
            return new FirFilter([.. padding, .. taps, .. padding]);
        })];
    }

    internal static float[] DetailTaps(int firstLevel, int lastLevel)
    {
        double[] fine = ApproximationTaps(firstLevel - 1);
        double[] coarse = ApproximationTaps(lastLevel);
        int margin = (coarse.Length - fine.Length) / 2;
        return [.. coarse.Select((tap, index) => (float)(fine.ElementAtOrDefault(index - margin) - tap))];
    }

    private static float[][] BandTaps(int levels)
    {
        CheckLevel(levels, nameof(levels));
        float[] approximation = [.. ApproximationTaps(levels).Select(tap => (float)tap)];
        return [.. Enumerable.Range(1, levels).Select(level => DetailTaps(level, level)), approximation];
    }

    private static void CheckLevel(int level, string name)
    {
        if (level is < 1 or > MaxLevel)
        {
            throw new ArgumentOutOfRangeException(name, level, $"It must be from 1 to {MaxLevel}.");
        }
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
