using BenchmarkDotNet.Attributes;
using EcgReservoir.IO;
using EcgReservoir.Numerics;

namespace EcgReservoir.Benchmarks;

/// <summary>One of two leads in WFDB's format 212, as in MIT-BIH: an hour at 360 Hz from bytes to millivolts, with its checksum.</summary>
[MemoryDiagnoser]
public class SampleDecodingBenchmarks
{
    private const int BlockFrames = 21_600;
    private const int Blocks = 60;
    private const int FrameBytes = 3;

    private readonly byte[] _bytes = new byte[(BlockFrames * FrameBytes) + SampleUnpacker.SlackBytes];
    private readonly int[] _values = new int[BlockFrames];
    private readonly float[] _millivolts = new float[BlockFrames];
    private readonly SampleScale _scale = new(Baseline: 1024, Gain: 200, Invalid: -2048, Bits: 12);

    public SampleDecodingBenchmarks()
    {
        var random = new SeededRandom(1, "bytes");
        foreach (ref byte value in _bytes.AsSpan())
        {
            value = (byte)random.NextBits();
        }
    }

    [Benchmark(Baseline = true)]
    public int ScalarLoop()
    {
        int sum = 0;
        float baseline = (float)_scale.Baseline;
        float gain = (float)_scale.Gain;
        for (int block = 0; block < Blocks; block++)
        {
            for (int frame = 0; frame < BlockFrames; frame++)
            {
                int value = (_bytes[FrameBytes * frame] | (_bytes[(FrameBytes * frame) + 1] << 8)) << 20 >> 20;
                _millivolts[frame] = value == _scale.Invalid ? float.NaN : (value - baseline) / gain;
                sum += value;
            }
        }

        return sum;
    }

    [Benchmark]
    public int Vectorised()
    {
        int sum = 0;
        for (int block = 0; block < Blocks; block++)
        {
            SampleUnpacker.Unpack(SampleFormat.Packed212, _bytes, first: 0, stride: 2, _values);
            sum += _scale.Apply(_values, _millivolts);
        }

        return sum;
    }
}
