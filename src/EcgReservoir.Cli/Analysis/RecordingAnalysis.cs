using System.Text;
using EcgReservoir.Analysis;
using EcgReservoir.IO;
using EcgReservoir.Reports;

namespace EcgReservoir.Cli.Analysis;

/// <summary>Takes one recording's samples through the library's analysis to the output files, in constant memory.</summary>
internal sealed class RecordingAnalysis : IDisposable
{
    private readonly Recording _recording;
    private readonly HtmlReport? _report;
    private readonly OutputFiles? _files;

    /// <param name="recording">The input's path and name.</param>
    /// <param name="lead">The signal that will be pushed.</param>
    /// <param name="detector">Finds the beats.</param>
    /// <param name="outputs">Null writes no files.</param>
    public RecordingAnalysis(Recording recording, SignalInfo lead, IBeatDetector detector, OutputPaths? outputs)
    {
        _recording = recording;
        Analyzer = new EcgAnalyzer(lead, new AnalysisOptions { Detector = detector, Name = recording.Name, File = recording.Path });
        if (outputs is not null)
        {
            _report = outputs.WithReport ? new HtmlReport(Analyzer) : null;
            _files = new OutputFiles(recording.Path, outputs, lead.SampleRate);
            Analyzer.Attach(_files);
        }
    }

    /// <summary>Takes the samples.</summary>
    public EcgAnalyzer Analyzer { get; }

    /// <summary>Ends the signal, and gives the output files their names.</summary>
    public Outcome Complete(IEnumerable<string> readerWarnings)
    {
        RecordingSummary summary = Analyzer.Complete(readerWarnings);
        byte[] json = Encoding.UTF8.GetBytes(SummaryJson.Format(summary));
        _files?.Commit(json, _report?.Render());
        return new Outcome(_recording) { Summary = summary, Json = json };
    }

    public void Dispose() => _files?.Dispose();
}
