using BenchmarkDotNet.Attributes;
using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Reservoirs.Stochastic;

namespace EcgReservoir.Benchmarks;

/// <summary>20 neurons for 3,600 evaluation periods of 255 clocks, one period for each sample of ten seconds of ECG.</summary>
[MemoryDiagnoser]
public class StochasticReservoirBenchmarks
{
    private readonly byte[] _input;
    private readonly byte[] _counts;
    private readonly ClockedCycle _clocked;
    private readonly BitParallelCycle _bitParallel;

    public StochasticReservoirBenchmarks()
    {
        var options = new SsnnOptions();
        var circuit = StochasticCircuit.Draw(options.Neurons, options.InputWeight, options.CycleWeight, options.Seed);
        _clocked = new ClockedCycle(circuit);
        _bitParallel = new BitParallelCycle(circuit);
        _counts = new byte[options.Neurons];
        float[] millivolts = new SyntheticEcg { Duration = TimeSpan.FromSeconds(10) }.Generate().Signal.Samples.ToArray();
        _input = [.. millivolts.Select(sample => StochasticCircuit.ToByte(sample / 2))];
    }

    [Benchmark(Baseline = true)]
    public byte ClockByClock()
    {
        foreach (byte sample in _input)
        {
            _clocked.Step(sample, _counts);
        }

        return _counts[0];
    }

    [Benchmark]
    public byte BitParallel()
    {
        foreach (byte sample in _input)
        {
            _bitParallel.Step(sample, _counts);
        }

        return _counts[0];
    }
}
