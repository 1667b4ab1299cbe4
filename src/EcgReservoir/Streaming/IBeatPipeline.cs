using EcgReservoir.Filters;

namespace EcgReservoir.Streaming;

/// <summary>
/// The signal processing of a <see cref="PipelineDetector"/>, for one signal. It gets finite samples that start at 0 and have an
/// arbitrary scale, at <see cref="WorkingRateHz"/>, in blocks that do not depend on how the caller cut the input.
/// </summary>
public interface IBeatPipeline
{
    /// <summary>The rate at which it wants its samples, and in which it counts positions.</summary>
    double WorkingRateHz { get; }

    /// <summary>The resampler that feeds it; null takes the input as it is.</summary>
    Resampler? CreateResampler(double inputRateHz) => Resampler.IfNeeded(inputRateHz, WorkingRateHz);

    /// <summary>Takes the next samples: at least one, and at most 256.</summary>
    void Process(ReadOnlySpan<float> samples, PipelineOutput output);

    /// <summary>The signal has ended: emit all that was held back. Beats outside the signal are dropped.</summary>
    void Finish(PipelineOutput output);
}
