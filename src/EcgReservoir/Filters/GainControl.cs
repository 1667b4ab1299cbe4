using System.Runtime.CompilerServices;

namespace EcgReservoir.Filters;

/// <summary>
/// Divides a zero-mean stream by its running level, (mean of x⁴)^¼. Unlike the RMS, that level follows the height of sparse
/// peaks and hardly depends on how often they come. The output is delayed, so that the gain has settled when a signal starts.
/// </summary>
internal sealed class GainControl
{
    // Keeps a flat signal away from division by zero and from denormals.
    private const double MinFourthPower = 1e-60;

    private readonly double _forgetting;
    private readonly float[] _waiting;
    private int _oldest;
    private double _weightedSum;
    private double _totalWeight;

    /// <param name="timeConstantSeconds">How fast the mean of x⁴ forgets.</param>
    /// <param name="lookAheadSeconds">How far the level runs ahead of the output.</param>
    /// <param name="sampleRateHz">The stream's rate.</param>
    public GainControl(double timeConstantSeconds, double lookAheadSeconds, double sampleRateHz)
    {
        _forgetting = Math.Exp(-1 / (timeConstantSeconds * sampleRateHz));
        _waiting = new float[(int)Math.Round(lookAheadSeconds * sampleRateHz) + 1];
    }

    public int DelaySamples => _waiting.Length - 1;

    /// <summary>Scales the next samples. The two spans may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        float[] waiting = _waiting;
        int oldest = _oldest;
        double sum = _weightedSum;
        double weight = _totalWeight;
        for (int i = 0; i < input.Length; i++)
        {
            double square = (double)input[i] * input[i];
            sum = double.MultiplyAddEstimate(sum, _forgetting, (square * square) + MinFourthPower);
            weight = double.MultiplyAddEstimate(weight, _forgetting, 1);
            waiting[oldest] = input[i];
            oldest = oldest + 1 == waiting.Length ? 0 : oldest + 1;
            output[i] = waiting[oldest] * MathF.Sqrt((float)Math.Sqrt(weight / sum));
        }

        _oldest = oldest;
        _weightedSum = sum;
        _totalWeight = weight;
    }
}
