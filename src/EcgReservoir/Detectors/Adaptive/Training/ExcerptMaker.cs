using System.Numerics.Tensors;
using EcgReservoir.Filters;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>
/// Makes new patients out of the few that there are: a few minutes of a recording, seen from another angle, at another pace,
/// through other filters, and with noise, pauses and changes of gain.
/// </summary>
internal sealed class ExcerptMaker(NoiseSource noise, SeededRandom random)
{
    public const int ExcerptSamples = 200 * SignalBands.RateHz;

    private const int LongestLossSamples = 40 * SignalBands.RateHz;

    public Excerpt Altered(Recording recording)
    {
        Excerpt excerpt = Cut(recording);
        Sometimes(0.15, () => BlockBeats(excerpt));
        Sometimes(0.2, () => StopHeart(excerpt));
        Sometimes(0.07, () => AddPeakedTWaves(excerpt));
        return Degraded(excerpt);
    }

    /// <summary>The recording's beats in another rhythm, with beats of another patient among them.</summary>
    public Excerpt Composed(Recording recording, Recording donor)
    {
        Excerpt excerpt = RhythmComposer.Compose(Cut(recording, changesLead: false), Cut(donor, changesLead: false), random);
        noise.AddTo(excerpt.Samples, random.NextLogUniform(0.006, 0.08), random);
        return Degraded(excerpt);
    }

    /// <summary>A fast heart with a wide, smooth QRS and little noise, of which the databases have hardly any.</summary>
    public Excerpt FastAndSmooth(Recording recording)
    {
        Excerpt excerpt = Cut(recording, ExcerptSamples / 2, changesLead: false, random.NextLogUniform(0.5, 0.9));
        Smooth(excerpt.Samples, random.NextLogUniform(6, 14));
        TensorPrimitives.Divide(excerpt.Samples, Recording.TypicalSwing(excerpt.Samples, excerpt.Beats), excerpt.Samples);
        noise.AddTo(excerpt.Samples, random.NextLogUniform(0.002, 0.03), random);
        return excerpt with { IsComposed = true };
    }

    /// <summary>A few seconds, so that the networks know what a beat looks like before much has been learned of the patient.</summary>
    public Excerpt Strip(Recording recording)
    {
        Excerpt excerpt = Cut(recording, StripSamples());
        Sometimes(0.3, () => noise.AddTo(excerpt.Samples, random.NextLogUniform(0.02, 0.4), random));
        return excerpt;
    }

    /// <summary>A normal strip with a few premature beats.</summary>
    public Excerpt WithEctopicBeats(Recording strip, Recording donor)
    {
        Excerpt excerpt = Cut(strip, changesLead: false);
        EctopicSplicer.Splice(excerpt, new WaveStock(Cut(donor, changesLead: false), BeatClass.Ventricular), random);
        return excerpt;
    }

    /// <summary>A strip at another pace, from a later start.</summary>
    public Excerpt Varied(Recording strip) => Cut(strip, (int)(random.NextUniform(0.7, 1) * strip.Length), changesLead: false);

    private int StripSamples() => (int)(random.NextLogUniform(2.5, 15) * SignalBands.RateHz);

    private Excerpt Cut(Recording recording, int wantedSamples = ExcerptSamples, bool changesLead = true, double? slowing = null)
    {
        int length = Math.Min(wantedSamples, recording.Length);
        int start = PickStart(recording, length);
        double stretch = slowing ?? random.NextLogUniform(random.NextInt(8) == 0 ? 0.55 : 0.82, 1.22);
        float[] mixed = MixLeads(recording, start, length);
        Sometimes(changesLead ? 0.2 : 0, () => ChangeLead(mixed, recording, start));
        float[] samples = Resampler.Resample(mixed, SignalBands.RateHz, SignalBands.RateHz * stretch);
        long Moved(long sample) => (long)Math.Round((sample - start) * stretch);
        List<SampleRange> AllMoved(List<SampleRange> ranges) =>
            ranges.ConvertAll(range => new SampleRange(Moved(range.Start), Moved(range.End)));
        var excerpt = new Excerpt(
            samples,
            recording.TeachingBeats(recording.Beats.Where(beat => beat.Sample >= start && beat.Sample < start + length).Select(
                beat => beat with { Sample = Moved(beat.Sample) })),
            AllMoved(recording.Ignored))
        {
            Unlabelled = AllMoved(recording.Unlabelled),
            StripLabel = recording.StripLabel,
        };

        Sometimes(0.2, () => RaiseSlowWaves(samples));
        TensorPrimitives.Divide(samples, Recording.TypicalSwing(samples, excerpt.Beats), samples);
        return excerpt;
    }

    private Excerpt Degraded(Excerpt excerpt)
    {
        float[] samples = excerpt.Samples;
        Sometimes(0.3, () => noise.AddTo(samples, random.NextLogUniform(0.02, 0.2), random));
        Sometimes(0.5, () => AddBursts(excerpt));
        Sometimes(0.25, () => LoseSignal(excerpt));
        Sometimes(0.2, () => Butterworth.HighPass(random.NextLogUniform(0.3, 2), SignalBands.RateHz).Process(samples, samples));
        Sometimes(0.12, () => Butterworth.LowPass(random.NextLogUniform(15, 35), SignalBands.RateHz).Process(samples, samples));
        Sometimes(0.2, () => ChangeGain(samples));
        return excerpt;
    }

    /// <summary>A signal without a heart: noise, or a slow periodic wave such as breathing, with noise on it.</summary>
    public Excerpt Heartless(bool isStrip)
    {
        var samples = new float[isStrip ? StripSamples() : (int)(random.NextLogUniform(0.1, 4) * ExcerptSamples)];
        noise.AddTo(samples, 1, random);
        Sometimes(0.4, () => noise.AddTo(samples, random.NextLogUniform(0.03, 1), random));
        bool isPeriodic = random.NextDouble() < 0.15;
        if (isPeriodic)
        {
            double step = 2 * Math.PI * random.NextLogUniform(0.5, 30) / SignalBands.RateHz;
            double size = random.NextLogUniform(1, 1000);

            // From a sine to a square wave, such as a recorder's calibration pulses.
            double squareness = random.NextSign() > 0 ? 1 : random.NextLogUniform(1, 300);
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] += (float)(size * Math.Clamp(squareness * Math.Sin(step * i), -1, 1));
            }

            Butterworth.LowPass(30, SignalBands.RateHz).Process(samples, samples);
        }

        return new Excerpt(samples, [], []) { IsHeartless = true, IsPeriodic = isPeriodic };
    }

    private void Sometimes(double probability, Action alter)
    {
        if (random.NextDouble() < probability)
        {
            alter();
        }
    }

    /// <summary>Every other excerpt holds an ectopic beat, so that a patient who has only a few still teaches them.</summary>
    private int PickStart(Recording recording, int length)
    {
        List<Beat> ectopic =
            random.NextSign() > 0 ? recording.Beats.FindAll(beat => beat.Class is BeatClass.Supraventricular or BeatClass.Ventricular) : [];
        long start = ectopic.Count > 0
            ? ectopic[random.NextInt(ectopic.Count)].Sample - random.NextInt(length)
            : random.NextInt(recording.Length - length + 1);
        return (int)Math.Clamp(start, 0, recording.Length - length);
    }

    /// <summary>A weighted sum of two leads is the lead that lies between them.</summary>
    private float[] MixLeads(Recording recording, int start, int length)
    {
        int lead = random.NextInt(recording.Leads.Length);
        float[] samples = recording.Leads[lead][start..(start + length)];
        if (recording.Leads.Length > 1)
        {
            float[] other = recording.Leads[(lead + 1 + random.NextInt(recording.Leads.Length - 1)) % recording.Leads.Length];
            TensorPrimitives.MultiplyAdd(other.AsSpan(start, length), (float)random.NextUniform(-1, 1), samples, samples);
        }

        TensorPrimitives.Subtract(samples, samples[0], samples);
        return samples;
    }

    /// <summary>From some moment on, the electrodes are swapped or lie elsewhere.</summary>
    private void ChangeLead(float[] samples, Recording recording, int start)
    {
        bool isSwapped = recording.Leads.Length == 1 || random.NextInt(3) == 0;
        float[] other = isSwapped ? [.. samples] : MixLeads(recording, start, samples.Length);
        float gain = isSwapped ? -1 : (float)random.NextLogUniform(0.5, 2) * random.NextSign();
        int moment = random.NextInt(samples.Length);
        float offset = samples[moment] - (gain * other[moment]) + (float)(random.NextInt(2) * random.NextUniform(-0.7, 0.7));
        for (int i = moment; i < samples.Length; i++)
        {
            samples[i] = (gain * other[i]) + offset;
        }
    }

    /// <summary>Narrow T waves, up to several times as tall as the QRS, as with high potassium or on a chest lead.</summary>
    private void AddPeakedTWaves(Excerpt excerpt)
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

    /// <summary>A low-pass in both directions, which delays nothing.</summary>
    private static void Smooth(float[] samples, double cutoffHz)
    {
        for (int direction = 0; direction < 2; direction++)
        {
            Butterworth.LowPass(cutoffHz, SignalBands.RateHz).Process(samples, samples);
            Array.Reverse(samples);
        }
    }

    /// <summary>Makes P and T waves taller against the QRS.</summary>
    private void RaiseSlowWaves(float[] samples)
    {
        float[] slow = [.. samples];
        Smooth(slow, 6);
        TensorPrimitives.MultiplyAdd(slow, (float)random.NextUniform(0.5, 2.5), samples, samples);
    }

    /// <summary>Wipes out the QRS and T of a few beats in a row and leaves their P waves, as heart block does.</summary>
    private void BlockBeats(Excerpt excerpt)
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
    private void StopHeart(Excerpt excerpt)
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

    /// <summary>Some bursts replace the heart. Otherwise the networks would learn that there is always one beneath the noise.</summary>
    private void AddBursts(Excerpt excerpt)
    {
        float[] samples = excerpt.Samples;
        for (int start = random.NextInt(samples.Length / 2); start < samples.Length;)
        {
            int length = Math.Min((int)(random.NextLogUniform(2, 150) * SignalBands.RateHz), samples.Length - start);
            bool replacesHeart = random.NextInt(4) == 0;
            if (replacesHeart)
            {
                length = Math.Min(length, LongestLossSamples);
                Disconnect(excerpt, start, length);
            }

            noise.AddTo(samples.AsSpan(start, length), random.NextLogUniform(replacesHeart ? 0.4 : 0.1, 2.5), random);
            start += length + (int)(random.NextLogUniform(3, 60) * SignalBands.RateHz);
        }
    }

    /// <summary>An electrode comes off, or is not on yet: for a while there is only noise, faint or overwhelming.</summary>
    private void LoseSignal(Excerpt excerpt)
    {
        float[] samples = excerpt.Samples;
        int start = random.NextInt(4) == 0 ? 0 : random.NextInt(samples.Length);
        int length = Math.Min(samples.Length - start, (int)random.NextLogUniform(3 * SignalBands.RateHz, LongestLossSamples));
        Disconnect(excerpt, start, length);
        noise.AddTo(samples.AsSpan(start, length), random.NextLogUniform(0.005, 20), random);
    }

    private static void Disconnect(Excerpt excerpt, int start, int length)
    {
        var lost = new SampleRange(start, start + length);
        excerpt.Samples.AsSpan(start, length).Fill(excerpt.Samples[start]);
        excerpt.Lost.Add(lost);
        excerpt.Beats.RemoveAll(beat => lost.Contains(beat.Sample));
    }

    private void ChangeGain(float[] samples)
    {
        float gain = 1;
        float offset = 0;
        for (int i = 0, next = random.NextInt(samples.Length); i < samples.Length; i++)
        {
            if (i == next)
            {
                float newGain = (float)(gain == 1 ? Math.Pow(random.NextLogUniform(2, 14), random.NextSign()) : 1);
                offset += samples[i] * (gain - newGain) * (random.NextSign() > 0 ? 1 : (float)random.NextUniform(0.5, 1.5));
                gain = newGain;
                next = i + (int)(random.NextLogUniform(15, 80) * SignalBands.RateHz);
            }

            samples[i] = (samples[i] * gain) + offset;
        }
    }
}
