using System.Numerics.Tensors;
using EcgReservoir.Filters;
using EcgReservoir.Streaming;

namespace EcgReservoir.Detectors.Lsm;

/// <summary>
/// Hard assignment: a bin is a QRS if its membership exceeds one half. A burst can straddle two bins, so a bin at a peak of
/// membership is judged together with its larger neighbour. The beat is placed on the largest deflection near the burst.
/// </summary>
/// <param name="filtered">The band-passed signal, without delay.</param>
internal sealed class QrsReadout(SampleHistory filtered)
{
    private const int BinSamples = LsmPipeline.BinSamples;

    // A burst follows the steep stroke that caused it, which may come before or after the R peak.
    private const int SearchBeforeSamples = 35;
    private const int SearchAfterSamples = 25;
    private const int RefractorySamples = 100;

    private double _before;
    private double _middle;
    private long _bins;
    private long _lastPeak = -RefractorySamples;

    public void Add(double after, PipelineOutput output)
    {
        long middleBin = _bins - 1;
        _bins++;
        if (_middle > _before && _middle >= after && _middle + Math.Max(_before, after) > 0.5)
        {
            long start = Math.Max(0, (middleBin * BinSamples) - SearchBeforeSamples);
            long end = Math.Min(filtered.End, ((middleBin + 1) * BinSamples) + SearchAfterSamples);
            long peak = start + TensorPrimitives.IndexOfMaxMagnitude(filtered.Slice(start, (int)(end - start)));
            if (peak - _lastPeak >= RefractorySamples)
            {
                output.AddBeat(peak, BeatClass.Normal);
                _lastPeak = peak;
            }
        }

        _before = _middle;
        _middle = after;
    }

    public void Finish(PipelineOutput output) => Add(0, output);
}
