using EcgReservoir.Streaming;

namespace EcgReservoir.Qrs;

/// <summary>Stands in for a finder where the beats are known: it reports each one as the signal passes it.</summary>
internal sealed class GivenPositions(IReadOnlyList<long> beatSamples, double workingPerInputSample) : IQrsFinder
{
    private long _sampleCount;
    private int _next;

    public double MaxDelaySeconds => 0;

    /// <summary>
    /// Runs a pipeline, made from such a finder and the output for its beats, and returns one labelled beat for each position.
    /// They bypass the stream, which would drop those in unreadable stretches.
    /// </summary>
    public static Beat[] Label(
        EcgSignal signal, IReadOnlyList<long> beatSamples, double workingRateHz, Func<IQrsFinder, PipelineOutput, IBeatPipeline> create)
    {
        var labelled = new PipelineOutput(1, new UnreadableLog());
        PipelineStream.Run(signal, create(new GivenPositions(beatSamples, workingRateHz / signal.SampleRate), labelled));
        return [.. labelled.Beats.Select((placed, index) => placed.Beat with { Sample = beatSamples[index] })];
    }

    public void Process(ReadOnlySpan<float> samples, Queue<double> found)
    {
        _sampleCount += samples.Length;
        ReportBefore(_sampleCount, found);
    }

    public void Finish(Queue<double> found) => ReportBefore(double.PositiveInfinity, found);

    private void ReportBefore(double end, Queue<double> found)
    {
        while (_next < beatSamples.Count && beatSamples[_next] * workingPerInputSample < end)
        {
            found.Enqueue(beatSamples[_next] * workingPerInputSample);
            _next++;
        }
    }
}
