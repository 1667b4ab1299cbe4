using BenchmarkDotNet.Attributes;
using EcgReservoir.Reservoirs;

namespace EcgReservoir.Benchmarks;

/// <summary>A ring of 1,000 units with 63 inputs, for the 4,500 beats of an hour.</summary>
[MemoryDiagnoser]
public class RingReservoirBenchmarks
{
    private const int Inputs = 63;
    private const int Units = 1000;
    private const int Steps = 4500;
    private const float InputGain = 0.1f;
    private const float FeedbackGain = 0.2f;

    private readonly float[] _inputs = GramWorkload.RandomRows<float>(Steps, Inputs);
    private readonly float[] _weights = GramWorkload.RandomRows<float>(Units, Inputs + 1);
    private readonly RingReservoir _ring = new(Inputs, Units, InputGain, FeedbackGain, seed: 1);

    [Benchmark(Baseline = true)]
    public float Scalar()
    {
        var state = new float[Units];
        for (int step = 0; step < Steps; step++)
        {
            ReadOnlySpan<float> input = _inputs.AsSpan(step * Inputs, Inputs);
            float neighbour = state[^1];
            for (int unit = 0; unit < Units; unit++)
            {
                ReadOnlySpan<float> weights = _weights.AsSpan(unit * (Inputs + 1), Inputs + 1);
                float drive = weights[Inputs];
                for (int i = 0; i < input.Length; i++)
                {
                    drive += weights[i] * input[i];
                }

                float z = (InputGain * drive) + (FeedbackGain * neighbour);
                neighbour = state[unit];
                state[unit] = (1 / (1 + MathF.Exp(-4 * z))) - 0.5f;
            }
        }

        return state[0];
    }

    [Benchmark]
    public float StepByStep()
    {
        float last = 0;
        for (int step = 0; step < Steps; step++)
        {
            last = _ring.Step(_inputs.AsSpan(step * Inputs, Inputs))[0];
        }

        return last;
    }

    [Benchmark]
    public float InBatches()
    {
        float last = 0;
        _ring.Run(_inputs, (_, state) => last = state[0]);
        return last;
    }
}
