using System.Numerics.Tensors;
using EcgReservoir.Evaluation;
using EcgReservoir.Filters;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Scoring;

namespace EcgReservoir.Research.Reproduction.Adaptive;

/// <summary>The same records as another device might deliver them.</summary>
internal static class AlteredInputs
{
    private static readonly (string Id, string Label, Func<LabelledRecord, LabelledRecord> Alter)[] Alterations =
    [
        ("inverted", "Inverted", record => Rescaled(record, -1, 0)),
        ("rescaled", "× 1,000, + 30,000", record => Rescaled(record, 1000, 30_000)),
        ("hum50", "0.5 mV of 50 Hz hum", record => WithHum(record, 50)),
        ("hum60", "0.5 mV of 60 Hz hum", record => WithHum(record, 60)),
        .. new[] { 50, 128, 250, 1000 }.Select(rate =>
            ($"{rate}hz", $"Resampled to {rate} Hz", (Func<LabelledRecord, LabelledRecord>)(record => Resampled(record, rate)))),
    ];

    public static IEnumerable<(string Id, string Label, Scorecard Scores)> Score(
        IBeatDetector detector, IReadOnlyList<LabelledRecord> records, Work work) =>
        Alterations.Select(alteration => (alteration.Id, alteration.Label, Scorecard.Of(records, work, record =>
        {
            LabelledRecord altered = alteration.Alter(record);
            return Ec57Scorer.Score(altered, detector.Detect(altered.Signal));
        })));

    private static LabelledRecord Rescaled(LabelledRecord record, float gain, float offset)
    {
        var samples = new float[record.Signal.Samples.Length];
        TensorPrimitives.Multiply(record.Signal.Samples.Span, gain, samples);
        TensorPrimitives.Add(samples, offset, samples);
        return record with { Signal = new EcgSignal(samples, record.Signal.SampleRate) };
    }

    private static LabelledRecord WithHum(LabelledRecord record, int frequencyHz)
    {
        float[] samples = record.Signal.Samples.ToArray();
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] += 0.5f * float.SinPi((float)(2.0 * frequencyHz * i / record.Signal.SampleRate % 2));
        }

        return record with { Signal = new EcgSignal(samples, record.Signal.SampleRate) };
    }

    private static LabelledRecord Resampled(LabelledRecord record, double rateHz)
    {
        long Moved(long sample) => (long)Math.Round(sample * rateHz / record.Signal.SampleRate);
        return record with
        {
            Signal = new EcgSignal(Resampler.Resample(record.Signal.Samples.Span, record.Signal.SampleRate, rateHz), rateHz),
            Beats = [.. record.Beats.Select(beat => beat with { Sample = Moved(beat.Sample) })],
            FlutterEpisodes = [.. record.FlutterEpisodes.Select(episode => new SampleRange(Moved(episode.Start), Moved(episode.End)))],
        };
    }
}
