using System.Numerics.Tensors;
using EcgReservoir.Filters;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>Noise to train against: the recorded kinds that were given, and coloured noise, spikes and steps made here.</summary>
internal sealed class NoiseSource
{
    private const int MadeSamples = 1 << 17;
    private const double RecordedShare = 0.6;
    private const int RareJumpSamples = 4 * SignalBands.RateHz;

    private readonly Recording[] _recorded;
    private readonly float[][] _made;

    public NoiseSource(IEnumerable<Recording> recorded, int seed)
    {
        var random = new SeededRandom(seed, "made noise");
        _recorded = [.. recorded.Where(noise => noise.Length > SignalBands.RateHz)];
        _made =
        [
            Coloured(0.3, 40, random), Coloured(12, 40, random), Coloured(0.5, 12, random), Coloured(0.2, 4, random),
            Jumps(1, 0.995, random), Jumps(1, 0.85, random), Jumps(RareJumpSamples, 0.5, random), Jumps(RareJumpSamples, 0.98, random),
            Jolts(random), Steps(random), Steps(random),
        ];
    }

    /// <summary>
    /// Adds one kind of noise, whose swing within 200 ms is typically <paramref name="level"/>. It may be reversed or sped up.
    /// </summary>
    public void AddTo(Span<float> samples, double level, SeededRandom random)
    {
        float[][] leads = _recorded.Length > 0 && random.NextDouble() < RecordedShare ? PickRecorded(random).Leads : _made;
        float[] noise = leads[random.NextInt(leads.Length)];
        double step = random.NextLogUniform(0.55, 1.4) * (random.NextInt(4) == 0 ? -1 : 1);
        double position = random.NextUniform(0, noise.Length - 2);
        float gain = (float)level * random.NextSign();
        float origin = noise[(int)position];
        int fade = random.NextInt(SignalBands.RateHz) + 8;
        for (int i = 0; i < samples.Length; i++, position += step)
        {
            if (position < 0 || position >= noise.Length - 1)
            {
                step = -step;
                position += 2 * step;
            }

            int whole = (int)position;
            float value = noise[whole] + ((float)(position - whole) * (noise[whole + 1] - noise[whole])) - origin;
            int fromEdge = Math.Min(i, samples.Length - 1 - i);
            samples[i] += gain * value * (fromEdge < fade ? (float)fromEdge / fade : 1);
        }
    }

    private Recording PickRecorded(SeededRandom random) => _recorded[random.NextInt(_recorded.Length)];

    private static float[] Coloured(double lowHz, double highHz, SeededRandom random)
    {
        var noise = new float[MadeSamples];
        foreach (ref float sample in noise.AsSpan())
        {
            sample = (float)(random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5);
        }

        Butterworth.HighPass(lowHz, SignalBands.RateHz).Process(noise, noise);
        Butterworth.LowPass(highHz, SignalBands.RateHz).Process(noise, noise);
        TensorPrimitives.Divide(noise, Recording.TypicalSwing(noise, []), noise);
        return noise;
    }

    /// <summary>
    /// Motion: damped swings about as long as a QRS or a T, with the loose rhythm of steps, that resemble each other only roughly.
    /// Their pace and shape change every half minute.
    /// </summary>
    private static float[] Jolts(SeededRandom random)
    {
        const int BoutSamples = 32 * SignalBands.RateHz;
        float[] noise = Coloured(0.3, random.NextLogUniform(6, 15), random);
        TensorPrimitives.Multiply(noise, 0.5f, noise);
        for (int bout = 0; bout < MadeSamples; bout += BoutSamples)
        {
            double pace = random.NextLogUniform(0.18, 0.6) * SignalBands.RateHz;
            double looseness = random.NextUniform(0.15, 0.6);
            double width = random.NextLogUniform(1.5, 8);
            double phase = random.NextUniform(0, 2 * Math.PI);
            for (double time = bout; time < bout + BoutSamples; time += pace * Math.Exp(looseness * random.NextGaussian()))
            {
                double size = Math.Exp(0.5 * random.NextGaussian());
                double ownWidth = width * random.NextLogUniform(0.6, 1.6);
                double ownPhase = phase + (0.9 * random.NextGaussian());
                double turns = random.NextUniform(0.2, 1.3);
                for (int i = (int)time; i < Math.Min(MadeSamples, time + (8 * ownWidth)); i++)
                {
                    double age = Math.Max(0, i - time) / ownWidth;
                    noise[i] += (float)(size * age * age * Math.Exp(2 - (2 * age)) * Math.Sin((2 * turns * age) + ownPhase));
                }
            }
        }

        TensorPrimitives.Divide(noise, Recording.TypicalSwing(noise, []), noise);
        return noise;
    }

    /// <summary>
    /// Walking: as regular as a heart, but each step shakes the electrode in its own way. The gait changes every two minutes.
    /// </summary>
    private static float[] Steps(SeededRandom random)
    {
        const int BoutSamples = 128 * SignalBands.RateHz;
        float[] noise = Coloured(0.3, random.NextLogUniform(8, 30), random);
        float[] shaking = Coloured(random.NextLogUniform(2, 5), random.NextLogUniform(10, 22), random);
        for (int bout = 0; bout < MadeSamples; bout += BoutSamples)
        {
            TensorPrimitives.Multiply(noise.AsSpan(bout, BoutSamples), (float)random.NextLogUniform(0.1, 0.5), noise.AsSpan(bout));
            double pace = random.NextLogUniform(0.45, 1.3) * SignalBands.RateHz;
            double looseness = random.NextLogUniform(0.015, 0.1);
            double width = random.NextLogUniform(0.05, 0.16) * SignalBands.RateHz;
            double likeness = random.NextUniform(0, 0.8);
            double sway = random.NextUniform(-1.5, 1.5);
            int usual = random.NextInt(MadeSamples / 2);
            for (double time = bout; time < bout + BoutSamples; time += pace * Math.Exp(looseness * random.NextGaussian()))
            {
                double size = Math.Exp(0.3 * random.NextGaussian());
                for (int i = (int)time; i < Math.Min(MadeSamples, time + (6 * width)); i++)
                {
                    double age = Math.Max(0, i - time) / width;
                    double shake = (likeness * shaking[usual + i - (int)time]) + (Math.Sqrt(1 - (likeness * likeness)) * shaking[i]);
                    noise[i] += (float)(size * age * age * Math.Exp(2 - (2 * age)) * (shake + (sway * 0.3)));
                }
            }
        }

        TensorPrimitives.Divide(noise, Recording.TypicalSwing(noise, []), noise);
        return noise;
    }

    /// <summary>Jumps that decay by <paramref name="retention"/> a sample: a random walk, or if they are rare, spikes and pops.</summary>
    private static float[] Jumps(int samplesPerJump, double retention, SeededRandom random)
    {
        var noise = new float[MadeSamples];
        double level = 0;
        double size = samplesPerJump == 1 ? 0.2 : 2;
        foreach (ref float sample in noise.AsSpan())
        {
            level = Math.Abs(level) < 1e-9 ? 0 : level * retention;
            level += random.NextInt(samplesPerJump) == 0 ? size * random.NextGaussian() : 0;
            sample = (float)level;
        }

        Butterworth.LowPass(35, SignalBands.RateHz).Process(noise, noise);
        return noise;
    }
}
