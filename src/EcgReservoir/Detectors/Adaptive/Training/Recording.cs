using System.Numerics.Tensors;
using EcgReservoir.Numerics;
using EcgReservoir.Streaming;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>
/// The leads of one training recording at the working rate, each scaled so that its typical beat is 1 from top to bottom.
/// </summary>
internal sealed record Recording(string Name, float[][] Leads, List<Beat> Beats, List<SampleRange> Ignored)
{
    public int Length => Leads[0].Length;

    /// <summary>Records that share a name and a length are one recording's leads.</summary>
    public static Recording[] Of(IReadOnlyList<LabelledRecord> records, Work work) =>
        work.Map([.. records.GroupBy(record => (record.Name, record.Signal.Samples.Length, record.Signal.SampleRate))], leads =>
        {
            LabelledRecord first = leads.First();
            long ToWorking(long sample) => (long)Math.Round(sample * SignalBands.RateHz / first.Signal.SampleRate);
            List<Beat> beats = [.. first.Beats.Select(beat => beat with { Sample = ToWorking(beat.Sample) })];
            return new Recording(
                first.Name,
                [.. leads.Select(
                    lead => Normalised(WorkingSignal.Of(lead.Signal, SignalBands.RateHz, SignalBands.CreateResampler), beats))],
                beats,
                [.. first.FlutterEpisodes.Select(episode => new SampleRange(ToWorking(episode.Start), ToWorking(episode.End)))]);
        });

    /// <summary>The median swing within 100 ms of a beat; for noise, within any 200 ms.</summary>
    public static float TypicalSwing(float[] samples, IReadOnlyList<Beat> beats)
    {
        const int Reach = 13;
        int count = beats.Count > 0 ? Math.Min(beats.Count, 101) : 501;
        var swings = new float[count];
        for (int i = 0; i < count && samples.Length > 2 * Reach; i++)
        {
            long centre = beats.Count > 0 ? beats[i * beats.Count / count].Sample : (long)i * samples.Length / count;
            float low = float.MaxValue;
            float high = float.MinValue;
            foreach (float sample in samples.AsSpan((int)Math.Clamp(centre - Reach, 0, samples.Length - (2 * Reach)), 2 * Reach))
            {
                low = Math.Min(low, sample);
                high = Math.Max(high, sample);
            }

            swings[i] = high - low;
        }

        Array.Sort(swings);
        return swings[count / 2] > 0 ? swings[count / 2] : 1;
    }

    private static float[] Normalised(float[] samples, List<Beat> beats)
    {
        TensorPrimitives.Divide(samples, TypicalSwing(samples, beats), samples);
        return samples;
    }
}
