using System.Numerics.Tensors;
using EcgReservoir.Filters;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>Gives an excerpt's heart other waves, or stops it for a while.</summary>
internal sealed class HeartAlterations(NoiseSource noise, SeededRandom random)
{
    /// <summary>Narrow T waves, up to several times as tall as the QRS, as with high potassium or on a chest lead.</summary>
    public void AddPeakedTWaves(Excerpt excerpt)
    {
        double delay = random.NextUniform(0.19, 0.36) * SignalBands.RateHz;
        double width = random.NextLogUniform(0.02, 0.06) * SignalBands.RateHz;
        double height = random.NextLogUniform(0.4, 3) * random.NextSign();
        foreach ((Beat beat, Beat next) in excerpt.Beats.Zip(excerpt.Beats.Skip(1)))
        {
            double middle = beat.Sample + Math.Min(delay + (0.3 * random.NextGaussian()), 0.55 * (next.Sample - beat.Sample));
            for (int i = (int)Math.Max(0, middle - (4 * width)); i < Math.Min(excerpt.Samples.Length, middle + (4 * width)); i++)
            {
                excerpt.Samples[i] += (float)(height * Math.Exp(-0.5 * Math.Pow((i - middle) / width, 2)));
            }
        }
    }

    /// <summary>Makes P and T waves taller against the QRS.</summary>
    public void RaiseSlowWaves(float[] samples)
    {
        float[] slow = [.. samples];
        Smooth(slow, 6);
        TensorPrimitives.MultiplyAdd(slow, (float)random.NextUniform(0.5, 2.5), samples, samples);
    }

    /// <summary>Wipes out the QRS and T of a few beats in a row and leaves their P waves, as heart block does.</summary>
    public void BlockBeats(Excerpt excerpt)
    {
        List<Beat> beats = excerpt.Beats;
        for (int first = 1 + random.NextInt(60); first < beats.Count - 8; first += 5 + random.NextInt(100))
        {
            for (int count = 1 + random.NextInt(1 + random.NextInt(6)); count > 0 && beats[first + 1].Class == BeatClass.Normal; count--)
            {
                int from = (int)beats[first].Sample - 12;
                int to = (int)Math.Min(beats[first].Sample + 62, beats[first + 1].Sample - 26);
                if (from < 0 || to < from + 40 || to >= excerpt.Samples.Length)
                {
                    break;
                }

                for (int i = from + 1; i < to; i++)
                {
                    excerpt.Samples[i] = float.Lerp(excerpt.Samples[from], excerpt.Samples[to], (float)(i - from) / (to - from))
                        + (float)random.NextUniform(-0.01, 0.01);
                }

                beats.RemoveAt(first);
                if (first >= beats.Count - 2)
                {
                    return;
                }
            }
        }
    }

    /// <summary>Sinus arrests: a few times, there is nothing but the baseline's own noise for some seconds.</summary>
    public void StopHeart(Excerpt excerpt)
    {
        const int AfterBeatSamples = 58;
        const int BeforeBeatSamples = 28;
        List<Beat> beats = excerpt.Beats;
        double level = random.NextLogUniform(0.003, 0.1);
        for (int last = random.NextInt(40); last < beats.Count; last += 3 + random.NextInt(60))
        {
            double resumes = beats[last].Sample + (random.NextLogUniform(2, 9) * SignalBands.RateHz);
            int next = beats.FindIndex(last, beat => beat.Sample > resumes);
            if (next < 0 || beats[next].Sample >= excerpt.Samples.Length)
            {
                return;
            }

            long peak = beats[last].Sample;
            int from = (int)Math.Clamp(beats[last + 1].Sample - BeforeBeatSamples, peak, peak + AfterBeatSamples);
            Span<float> pause = excerpt.Samples.AsSpan(from..((int)beats[next].Sample - BeforeBeatSamples));
            for (int i = 1; i < pause.Length - 1; i++)
            {
                pause[i] = float.Lerp(pause[0], pause[^1], (float)i / pause.Length);
            }

            noise.AddTo(pause, level, random);
            beats.RemoveRange(last + 1, next - last - 1);
        }
    }

    /// <summary>A low-pass in both directions, which delays nothing.</summary>
    public static void Smooth(float[] samples, double cutoffHz)
    {
        for (int direction = 0; direction < 2; direction++)
        {
            Butterworth.LowPass(cutoffHz, SignalBands.RateHz).Process(samples, samples);
            Array.Reverse(samples);
        }
    }
}
