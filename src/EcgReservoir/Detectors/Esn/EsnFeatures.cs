using System.Numerics.Tensors;
using EcgReservoir.Qrs;

namespace EcgReservoir.Detectors.Esn;

/// <summary>
/// The 63 inputs: 240 ms of signal scaled to [−1, 1], then the logarithms of the RR before, the RR after and the mean RR.
/// </summary>
internal static class EsnFeatures
{
    public const int WindowSamples = 60;
    public const int Count = WindowSamples + 3;

    public static BeatWindowLayout Layout { get; } = new(RateHz: 250, SamplesBefore: 30, SamplesAfter: 29);

    public static BeatExamples Of(LabelledRecord record) => BeatExamples.Of(record, Layout, Count, Describe);

    public static void Describe(BeatWindow beat, Span<float> features)
    {
        float min = TensorPrimitives.Min(beat.Samples);
        float max = TensorPrimitives.Max(beat.Samples);
        float halfRange = 0.5f * (max - min);
        for (int i = 0; i < WindowSamples; i++)
        {
            features[i] = halfRange > 0 ? ((beat.Samples[i] - min) / halfRange) - 1 : 0;
        }

        features[WindowSamples] = MathF.Log(beat.IntervalBeforeSeconds);
        features[WindowSamples + 1] = MathF.Log(beat.IntervalAfterSeconds);
        features[WindowSamples + 2] = MathF.Log(beat.MeanIntervalSeconds);
    }
}
