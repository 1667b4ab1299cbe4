using EcgReservoir.Streaming;

namespace EcgReservoir.Models;

/// <summary>A detector of this library, which has a model that can be saved.</summary>
internal abstract class BeatDetector(DetectorModel model) : PipelineDetector
{
    public DetectorModel Model => model;

    public sealed override string Name => model.Info.Detector;

    public static DetectorModel ModelOf(IBeatDetector detector) => (detector as BeatDetector)?.Model
        ?? throw new ArgumentException("Only the detectors of this library have a model.", nameof(detector));

    /// <summary>Checks the arguments of <see cref="IBeatClassifier.Classify"/>.</summary>
    protected static void CheckBeatSamples(EcgSignal signal, IReadOnlyList<long> beatSamples)
    {
        ArgumentNullException.ThrowIfNull(signal);
        ArgumentNullException.ThrowIfNull(beatSamples);
        long previous = 0;
        foreach (long sample in beatSamples)
        {
            if (sample < previous || sample >= signal.Samples.Length)
            {
                throw new ArgumentException(
                    $"Beat positions must ascend and lie within the signal, but {sample} does not.", nameof(beatSamples));
            }

            previous = sample;
        }
    }
}
