using EcgReservoir.Streaming;

namespace EcgReservoir.Detectors.Lsm;

/// <summary>Takes samples in pieces, and gives the liquid's estimate for each minute as it ends.</summary>
internal sealed class MinuteStream
{
    private readonly MinuteCollector _collector = new();
    private readonly PipelineStream _stream;
    private readonly List<Beat> _unused = [];

    public MinuteStream(double sampleRateHz, LsmOptions options) =>
        _stream = new PipelineStream(sampleRateHz, new LsmPipeline(options, _collector));

    /// <summary>The minutes that have ended and that the caller has not taken yet.</summary>
    public Queue<MinuteHeartRate> Minutes => _collector.Minutes;

    public void Push(ReadOnlySpan<float> samples)
    {
        _stream.Push(samples, _unused);
        _unused.Clear();
    }

    public void Complete()
    {
        _stream.Complete(_unused);
        _collector.Finish();
    }
}
