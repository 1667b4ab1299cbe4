using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Filters;

/// <summary>
/// y[n] = Σ taps[k]·x[n−k]. A missing sample spoils the outputs whose sums include it, one for each tap, and no others.
/// </summary>
public sealed class FirFilter : IFilter
{
    private const int MaxOrder = 1_000_000;
    private const int ChunkSamples = 512;
    private const int Unroll = 4;
    private const int GroupSamples = Unroll * Simd.MaxFloatLanes;

    // Mirrored taps may differ by this share of the largest tap, which allows for their rounding.
    private const float SymmetryTolerance = 1e-6f;

    private readonly float[] _reversedTaps;

    // The past that the taps reach, a chunk, and room for the kernel to read a last group whole.
    private readonly float[] _input;
    private readonly float[] _lastOutputs = new float[GroupSamples];
    private int _start;

    /// <summary>Makes a filter from taps of your own, whose past is all zero.</summary>
    /// <param name="taps">The impulse response. It is copied.</param>
    /// <exception cref="ArgumentException">There is no tap, or one is not finite.</exception>
    public FirFilter(ReadOnlySpan<float> taps)
    {
        if (taps.IsEmpty || MissingSamples.CountLeadingPresent(taps) < taps.Length)
        {
            throw new ArgumentException("There must be one or more taps, all finite.", nameof(taps));
        }

        Taps = taps.ToArray();
        DelaySamples = HasLinearPhase(taps) ? (taps.Length - 1) / 2.0 : null;
        _reversedTaps = taps.ToArray();
        Array.Reverse(_reversedTaps);
        _input = new float[taps.Length - 1 + ChunkSamples + GroupSamples];
    }

    /// <summary>The impulse response.</summary>
    public ReadOnlyMemory<float> Taps { get; }

    /// <summary>(taps − 1) / 2 for symmetric or antisymmetric taps, which every design here has. Otherwise null.</summary>
    public double? DelaySamples { get; }

    /// <summary>A Hamming-windowed sinc that keeps the frequencies below the cut-off.</summary>
    /// <param name="cutoffHz">Above 0 and below half the sample rate. The gain there is one half, if the transition band fits.</param>
    /// <param name="sampleRateHz">The signal's rate.</param>
    /// <param name="order">An even number, one less than the taps. The transition band is 3.3 times the rate divided by it.</param>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static FirFilter LowPass(double cutoffHz, double sampleRateHz, int order)
    {
        FilterArguments.CheckFrequency(cutoffHz, sampleRateHz);
        CheckOrder(order);
        return new FirFilter(LowPassTaps(order, cutoffHz, sampleRateHz));
    }

    /// <summary>The signal less its <see cref="LowPass"/>, which keeps the frequencies above the cut-off.</summary>
    /// <inheritdoc cref="LowPass"/>
    public static FirFilter HighPass(double cutoffHz, double sampleRateHz, int order)
    {
        FilterArguments.CheckFrequency(cutoffHz, sampleRateHz);
        CheckOrder(order);
        float[] taps = LowPassTaps(order, cutoffHz, sampleRateHz);
        TensorPrimitives.Negate<float>(taps, taps);
        taps[order / 2] += 1;
        return new FirFilter(taps);
    }

    /// <summary>The difference of two <see cref="LowPass"/> filters, which keeps the frequencies between the cut-offs.</summary>
    /// <param name="lowCutoffHz">Above 0. The gain at a cut-off is one half, if the transition bands fit.</param>
    /// <param name="highCutoffHz">Above the low cut-off and below half the sample rate.</param>
    /// <param name="sampleRateHz">The signal's rate.</param>
    /// <param name="order">An even number, one less than the taps. Each transition band is 3.3 times the rate divided by it.</param>
    /// <exception cref="ArgumentException">An argument is out of range.</exception>
    public static FirFilter BandPass(double lowCutoffHz, double highCutoffHz, double sampleRateHz, int order)
    {
        FilterArguments.CheckBand(lowCutoffHz, highCutoffHz, sampleRateHz);
        CheckOrder(order);
        float[] taps = LowPassTaps(order, highCutoffHz, sampleRateHz);
        TensorPrimitives.Subtract(taps, LowPassTaps(order, lowCutoffHz, sampleRateHz), taps);
        return new FirFilter(taps);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(ReadOnlySpan<float> input, Span<float> output)
    {
        FilterArguments.CheckOutput(input, output);
        int history = _reversedTaps.Length - 1;
        for (int done = 0; done < input.Length; done += ChunkSamples)
        {
            int count = Math.Min(ChunkSamples, input.Length - done);
            if (_start + count > ChunkSamples)
            {
                _input.AsSpan(_start, history).CopyTo(_input);
                _start = 0;
            }

            input.Slice(done, count).CopyTo(_input.AsSpan(_start + history));
            var kernel = new Kernel(this, output.Slice(done, count));
            Simd.Run(ref kernel);
            _start += count;
        }
    }

    /// <inheritdoc/>
    public void Reset(float level = 0)
    {
        FilterArguments.CheckLevel(level);
        Array.Fill(_input, level);
        _start = 0;
    }

    /// <summary>A Hamming-windowed low-pass with <paramref name="order"/> + 1 taps and a gain of 1 at 0 Hz.</summary>
    internal static float[] LowPassTaps(int order, double cutoffHz, double sampleRateHz)
    {
        double[] taps = [.. Enumerable.Range(0, order + 1).Select(tap =>
            Sinc(2 * cutoffHz / sampleRateHz * (tap - (order / 2.0))) * (0.54 - (0.46 * Math.Cos(2 * Math.PI * tap / order))))];
        double sum = taps.Sum();
        return [.. taps.Select(tap => (float)(tap / sum))];
    }

    internal static double Sinc(double x) => x == 0 ? 1 : Math.Sin(Math.PI * x) / (Math.PI * x);

    private static void CheckOrder(int order)
    {
        if (order is < 2 or > MaxOrder || int.IsOddInteger(order))
        {
            throw new ArgumentOutOfRangeException(nameof(order), order, $"The order must be an even number from 2 to {MaxOrder}.");
        }
    }

    private static bool HasLinearPhase(ReadOnlySpan<float> taps)
    {
        float largest = 0;
        float largestDifference = 0;
        float largestSum = 0;
        for (int i = 0; i < taps.Length; i++)
        {
            float mirrored = taps[^(i + 1)];
            largest = Math.Max(largest, Math.Abs(taps[i]));
            largestDifference = Math.Max(largestDifference, Math.Abs(taps[i] - mirrored));
            largestSum = Math.Max(largestSum, Math.Abs(taps[i] + mirrored));
        }

        return Math.Min(largestDifference, largestSum) <= SymmetryTolerance * largest;
    }

    /// <summary>Vectorised across outputs.</summary>
    private readonly ref struct Kernel(FirFilter filter, Span<float> output) : ISimdKernel<float>
    {
        private readonly Span<float> _output = output;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            float[] taps = filter._reversedTaps;
            for (int first = 0; first < _output.Length; first += Unroll * TLanes.Count)
            {
                TLanes s0 = default, s1 = default, s2 = default, s3 = default;
                ref float window = ref filter._input[filter._start + first];
                foreach (float tap in taps)
                {
                    TLanes weight = TLanes.Broadcast(tap);
                    s0 = TLanes.MultiplyAdd(TLanes.Load(ref window, 0), weight, s0);
                    s1 = TLanes.MultiplyAdd(TLanes.Load(ref window, TLanes.Count), weight, s1);
                    s2 = TLanes.MultiplyAdd(TLanes.Load(ref window, 2 * TLanes.Count), weight, s2);
                    s3 = TLanes.MultiplyAdd(TLanes.Load(ref window, 3 * TLanes.Count), weight, s3);
                    window = ref Unsafe.Add(ref window, 1);
                }

                bool fits = first + (Unroll * TLanes.Count) <= _output.Length;
                ref float output = ref fits ? ref _output[first] : ref filter._lastOutputs[0];
                TLanes.Store(s0, ref output, 0);
                TLanes.Store(s1, ref output, TLanes.Count);
                TLanes.Store(s2, ref output, 2 * TLanes.Count);
                TLanes.Store(s3, ref output, 3 * TLanes.Count);
                if (!fits)
                {
                    filter._lastOutputs.AsSpan(0, _output.Length - first).CopyTo(_output[first..]);
                }
            }
        }
    }
}
