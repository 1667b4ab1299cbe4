using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Delay;
using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs;

namespace EcgReservoir.Benchmarks;

/// <summary>One hour of ECG through 400 virtual nodes and the readout, on one core.</summary>
[MemoryDiagnoser]
public class DelayReservoirBenchmarks
{
    private readonly DelayReservoirOptions _options = new DelayOptions().ToReservoir();
    private EcgSignal _signal = null!;
    private double[] _readout = [];
    private float[] _input = [];
    private float[] _silence = [];
    private float[] _output = [];

    [GlobalSetup]
    public void Setup()
    {
        var random = new SeededRandom(1, "benchmark readout");
        _readout = [.. Enumerable.Range(0, _options.NodeCount).Select(_ => random.NextUniform(-1, 1))];
        _signal = new SyntheticEcg { Duration = TimeSpan.FromHours(1) }.Generate().Signal;
        _input = DelayFrontEnd.InputOf(_signal, new DelayOptions())[..(int)(3600 * PaperFilters.RateHz)];
        _silence = new float[_input.Length];
        _output = new float[_input.Length];
        if (!(Math.Abs(Scalar() - Vectorised()) < 1e-4))
        {
            throw new InvalidOperationException("The baseline and the fast path disagree, so their times cannot be compared.");
        }
    }

    /// <summary>The same exact step in one pass over the nodes, in floats, with fused multiply-adds and no bounds checks.</summary>
    [Benchmark(Baseline = true)]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Scalar()
    {
        float[] weights = [.. _options.InputWeights().Select(weight => (float)weight)];
        float[] readout = [.. _readout.Select(weight => (float)weight)];
        float[] previous = new float[weights.Length];
        float[] beforePrevious = new float[weights.Length];
        for (int sample = 0; sample < _input.Length; sample++)
        {
            _output[sample] = ScalarStep(_input[sample], ref weights[0], ref readout[0], ref previous[0], ref beforePrevious[0]);
            (previous, beforePrevious) = (beforePrevious, previous);
        }

        return _output[^1];
    }

    [Benchmark]
    public float Vectorised() => Run(_options, _input);

    /// <summary>With no input and no bias the state decays, which must not end in denormals.</summary>
    [Benchmark]
    public float VectorisedOnSilence() => Run(_options with { Bias = 0 }, _silence);

    /// <summary>From samples at 360 Hz to beats, with resampling, filters and spike picking.</summary>
    [Benchmark]
    public int WholeDetector() => BeatDetectors.Get("delay").Detect(_signal).Count;

    private float Run(DelayReservoirOptions options, float[] input)
    {
        new DelayLoop<float>(options, _readout).Run(input, _output);
        return _output[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float ScalarStep(float input, ref float weights, ref float readout, ref float previous, ref float beforePrevious)
    {
        nint nodes = _options.NodeCount;
        float gain1 = (float)_options.FeedbackGains[0];
        float gain2 = (float)_options.FeedbackGains[1];
        float bias = (float)_options.Bias;
        float decay = MathF.Exp(-(float)_options.NodeSpacing);
        float forcingGain = 1 - decay;
        float state = Unsafe.Add(ref previous, nodes - 1);
        float sum = 0;
        for (nint node = 0; node < nodes; node++)
        {
            float z = float.MultiplyAddEstimate(Unsafe.Add(ref weights, node), input, bias);
            z = float.MultiplyAddEstimate(Unsafe.Add(ref beforePrevious, node), gain2, z);
            z = float.MultiplyAddEstimate(Unsafe.Add(ref previous, node), gain1, z);
            state = float.MultiplyAddEstimate(state, decay, forcingGain * z / float.MultiplyAddEstimate(z, z, 1));
            Unsafe.Add(ref beforePrevious, node) = state;
            sum += state * Unsafe.Add(ref readout, node);
        }

        return sum;
    }
}
