using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace EcgReservoir.Detectors;

/// <summary>
/// The Poisson-binomial distribution of the number of beats in intervals that each hold one with their own probability. For
/// the intervals of one minute, that number is the heart rate. Immutable.
/// </summary>
public sealed class HeartRateDistribution
{
    private const int MaxIntervals = 1 << 16;

    /// <summary>Restores a distribution that was saved. <see cref="FromProbabilities"/> computes one.</summary>
    /// <param name="probabilities">As <see cref="Probabilities"/> has them.</param>
    public HeartRateDistribution(IReadOnlyList<double> probabilities)
    {
        ArgumentNullException.ThrowIfNull(probabilities);
        Probabilities = [.. probabilities];
        Mean = probabilities.Select((probability, beats) => beats * probability).Sum();
        StandardDeviation = Math.Sqrt(probabilities.Select((probability, beats) => (beats - Mean) * (beats - Mean) * probability).Sum());
    }

    /// <summary>Element k is the probability of exactly k beats, from none to one in every interval.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>The expected number of beats.</summary>
    public double Mean { get; }

    /// <summary>The spread of the number of beats.</summary>
    public double StandardDeviation { get; }

    /// <summary>Computes the distribution as the discrete Fourier transform of its characteristic function.</summary>
    /// <param name="beatProbabilities">For each of up to 65,536 intervals, the probability that it holds a beat.</param>
    /// <exception cref="ArgumentOutOfRangeException">A probability is not from 0 to 1, or there are too many.</exception>
    public static HeartRateDistribution FromProbabilities(ReadOnlySpan<double> beatProbabilities)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(beatProbabilities.Length, MaxIntervals);
        double[] sorted = beatProbabilities.ToArray();
        Array.Sort(sorted);
        if (sorted.Length > 0 && !(sorted[0] >= 0 && sorted[^1] <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(beatProbabilities), "Every probability must be from 0 to 1.");
        }

        // With fewer points than possible counts, high counts would wrap around to low ones.
        var spectrum = new Complex[Math.Max(2, BitOperations.RoundUpToPowerOf2((uint)sorted.Length + 1))];
        (double Probability, int Intervals)[] groups =
            [.. sorted.CountBy(probability => probability).Select(pair => (pair.Key, pair.Value))];
        for (int point = 0; point <= spectrum.Length / 2; point++)
        {
            spectrum[point] = Characteristic(groups, 2 * Math.PI * point / spectrum.Length);
            spectrum[(spectrum.Length - point) % spectrum.Length] = Complex.Conjugate(spectrum[point]);
        }

        Fourier.Forward(spectrum, FourierOptions.NoScaling);

        // What is below the transform's rounding error would otherwise add up in the tails.
        return new HeartRateDistribution(
            [.. spectrum.Take(sorted.Length + 1).Select(sum => sum.Real / spectrum.Length).Select(mass => mass < 1e-14 ? 0 : mass)]);
    }

    /// <summary>The smallest number of beats whose cumulative probability reaches <paramref name="probability"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The probability is not from 0 to 1.</exception>
    public int Quantile(double probability)
    {
        if (probability is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(probability), "The probability must be from 0 to 1.");
        }

        int quantile = 0;
        double cumulative = 0;
        for (int beats = 0; beats < Probabilities.Count && (cumulative == 0 || cumulative < probability - 1e-12); beats++)
        {
            cumulative += Probabilities[beats];
            quantile = Probabilities[beats] > 0 ? beats : quantile;
        }

        return quantile;
    }

    /// <summary>Π (1 − p + p·e^(it)). Most intervals are silent and share one p, so equal factors are raised by squaring.</summary>
    private static Complex Characteristic((double Probability, int Intervals)[] groups, double t)
    {
        Complex turn = Complex.FromPolarCoordinates(1, t) - 1;
        Complex product = 1;
        foreach ((double probability, int intervals) in groups)
        {
            Complex factor = 1 + (probability * turn);
            for (int power = intervals; power > 0; power >>= 1, factor *= factor)
            {
                product = (power & 1) == 1 ? product * factor : product;
            }

            if (Math.Abs(product.Real) + Math.Abs(product.Imaginary) < 1e-30)
            {
                return 0;
            }
        }

        return product;
    }
}
