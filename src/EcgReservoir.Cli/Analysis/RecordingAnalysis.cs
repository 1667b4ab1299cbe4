using EcgReservoir.Cli.Reports;
using EcgReservoir.Cli.Summaries;
using EcgReservoir.Evaluation;

namespace EcgReservoir.Cli.Analysis;

/// <summary>Takes one recording's samples through a detector to the summary and the output files, in constant memory.</summary>
internal sealed class RecordingAnalysis : IDisposable
{
    public const int MaxChunkSamples = ReportRecorder.MaxChunkSamples;

    // A mean rate beyond these is far more often a wrong sample rate or lead than a heart.
    private const double MinLikelyBpm = 25;
    private const double MaxLikelyBpm = 240;

    // In the DS1 records, fewer than one beat in ten gets so low a score from the default detector.
    private const float DoubtfulScore = 0.8f;
    private const double ManyDoubtfulShare = 0.12;

    private readonly Recording _recording;
    private readonly SignalSource _source;
    private readonly IBeatDetector _detector;
    private readonly IBeatStream _stream;
    private readonly RhythmSummarizer _summarizer;
    private readonly UnreadableList _allUnreadable = new();
    private readonly ReportRecorder? _report;
    private readonly OutputFiles? _files;
    private readonly List<Beat> _beats = [];
    private readonly List<UnreadableStretch> _unreadable = [];
    private long _doubtfulBeats;

    /// <param name="recording">The input's path and name.</param>
    /// <param name="source">The signal that will be pushed.</param>
    /// <param name="detector">Finds the beats.</param>
    /// <param name="outputs">Null writes no files.</param>
    public RecordingAnalysis(Recording recording, SignalSource source, IBeatDetector detector, OutputPaths? outputs)
        : this(recording, source, detector, outputs?.WithReport == true) =>
        _files = outputs is null ? null : new OutputFiles(recording.Path, outputs, source.SampleRate);

    private RecordingAnalysis(Recording recording, SignalSource source, IBeatDetector detector, bool withReport)
    {
        _recording = recording;
        _source = source;
        _detector = detector;
        _stream = detector.Open(source.SampleRate);
        _summarizer = new RhythmSummarizer(source.SampleRate, detector.Classes);
        _report = withReport ? new ReportRecorder(source.SampleRate, detector) : null;
    }

    public long SampleCount { get; private set; }

    /// <summary>The beats that the latest call made final.</summary>
    public IReadOnlyList<Beat> NewBeats => _beats;

    /// <summary>The unreadable stretches that ended in the latest call.</summary>
    public IReadOnlyList<UnreadableStretch> NewUnreadable => _unreadable;

    /// <summary>The report of a signal in memory.</summary>
    public static ReportPage ReportOf(string title, EcgSignal signal, IBeatDetector detector)
    {
        var source = new SignalSource(signal.Lead, signal.SampleRate, signal.Unit);
        using var analysis = new RecordingAnalysis(new Recording(title, title), source, detector, withReport: true);
        for (int done = 0; done < signal.Samples.Length; done += MaxChunkSamples)
        {
            analysis.Push(signal.Samples.Span.Slice(done, Math.Min(MaxChunkSamples, signal.Samples.Length - done)));
        }

        return new ReportPage(analysis.Complete([]).Summary!, analysis._report!);
    }

    /// <summary>Takes at most <see cref="MaxChunkSamples"/> samples.</summary>
    public void Push(ReadOnlySpan<float> samples)
    {
        _beats.Clear();
        _unreadable.Clear();
        _stream.Push(samples, _beats, _unreadable);
        SampleCount += samples.Length;
        PassOn(samples);
    }

    /// <summary>Ends the signal, and gives the output files their names.</summary>
    public Outcome Complete(IEnumerable<string> readerWarnings)
    {
        _beats.Clear();
        _unreadable.Clear();
        _stream.Complete(_beats, _unreadable);
        PassOn([]);

        RhythmSummary rhythm = _summarizer.Summarize(SampleCount);
        var summary = new RecordingSummary(
            _recording.Name, _recording.Path, _detector.Name, _source, rhythm, _allUnreadable, Warnings(readerWarnings, rhythm));
        byte[] json = SummaryJson.Write(summary);
        _report?.Complete();
        _files?.Commit(json, _report is null ? null : new ReportPage(summary, _report).Render());
        return new Outcome(_recording) { Summary = summary, Json = json };
    }

    public void Dispose() => _files?.Dispose();

    private void PassOn(ReadOnlySpan<float> samples)
    {
        foreach (Beat beat in _beats)
        {
            _doubtfulBeats += beat.Score < DoubtfulScore ? 1 : 0;
        }

        _summarizer.Add(_beats, _unreadable);
        _allUnreadable.Add(_unreadable);
        _report?.Add(samples, _beats, _unreadable);
        _files?.Write(_beats);
    }

    private List<string> Warnings(IEnumerable<string> readerWarnings, RhythmSummary rhythm)
    {
        // The reader's start with the path, which a report that is passed on should not give away.
        string prefix = _recording.Path + ": ";
        List<string> warnings = [];
        foreach (string warning in readerWarnings)
        {
            string text = warning.StartsWith(prefix, StringComparison.Ordinal) ? warning[prefix.Length..] : warning;
            warnings.Add(char.ToUpperInvariant(text[0]) + text[1..]);
        }

        if (rhythm.BeatCount == 0)
        {
            warnings.Add(BeatAnalysis.NoHeartbeatWarning);
        }
        else if (rhythm.HeartRate?.MeanBpm is < MinLikelyBpm or > MaxLikelyBpm)
        {
            warnings.Add($"A mean rate of {rhythm.HeartRate.MeanBpm:0} bpm is unlikely. Check the lead and the sample rate.");
        }

        if (_detector.Name == BeatDetectors.DefaultName && _doubtfulBeats > 3 + (ManyDoubtfulShare * rhythm.BeatCount))
        {
            warnings.Add($"{100 * _doubtfulBeats / rhythm.BeatCount}% of the beats are doubtful, through noise or an unusual rhythm. "
                + "Look at the signal before relying on the ectopic beats and runs.");
        }

        return warnings;
    }
}
