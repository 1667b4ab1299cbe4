namespace EcgReservoir.IO.Text;

/// <summary>
/// Reads text samples from a pipe as they arrive: one number a line, or any table that a file may hold. The layout is found from the
/// first lines, so those are held back until <see cref="LayoutLines"/> with digits have come.
/// </summary>
internal sealed class LiveSampleReader : IDisposable
{
    public const int LayoutLines = 64;

    private readonly ReadContext _context;
    private readonly ArrivingStream _input;
    private ISampleSource? _source;

    /// <param name="input">The text, which stays open.</param>
    /// <param name="options">The rate, and the lead if there are several columns.</param>
    /// <param name="name">What messages call the input.</param>
    public LiveSampleReader(Stream input, EcgReadOptions options, string name = "standard input")
    {
        _input = new ArrivingStream(input);
        _context = new ReadContext(name, options);
    }

    /// <summary>The lead and the rate. Waits for the first lines.</summary>
    public RecordingInfo Info => Source.Info;

    public IReadOnlyList<string> Warnings => _context.Warnings;

    private ISampleSource Source => _source ??= Start();

    /// <summary>Waits for one sample, and adds those that have already arrived. Returns 0 at the end.</summary>
    /// <exception cref="EcgDataException">The input is empty, not text, or ambiguous.</exception>
    public int Read(Span<float> destination) => Source.Read(destination);

    public void Dispose()
    {
        _source?.Dispose();
        _input.Dispose();
    }

    private ISampleSource Start()
    {
        (byte[] bytes, bool ended) = _input.Prefetch(LayoutLines, 2 * ReadLimits.MaxLineBytes);
        TextHead head = TextHead.Of(bytes, ended, _context.Path)
            ?? throw _context.Refuse(
                EcgDataReason.UnknownFormat, "it is not text", "send one number a line, or save the recording as a file");
        if (head.Lines.Count == 0)
        {
            throw _context.Refuse(EcgDataReason.NoSamples, "it holds no samples", "send one number a line");
        }

        if (SampleListSource.TryOpen(head, [], _context) is SampleListSource list)
        {
            return list;
        }

        // So few rows cannot measure jitter, so only exact stamps are trusted to show gaps.
        TextLayout layout = TextLayout.Find(head, _context);
        layout = ended || layout.Axis?.Fit is { IsExact: true } ? layout : layout with { Axis = null };
        return new TextSource(_input, layout, _context, line => line <= _input.LinesPassedOn);
    }
}
