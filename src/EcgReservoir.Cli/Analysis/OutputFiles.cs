using System.Text;
using EcgReservoir.Analysis;
using EcgReservoir.Cli.Output;
using EcgReservoir.IO;
using EcgReservoir.IO.Wfdb;

namespace EcgReservoir.Cli.Analysis;

/// <summary>One recording's outputs while they are written. None takes its name until all are whole on the disk.</summary>
internal sealed class OutputFiles : IAnalysisObserver, IDisposable
{
    private readonly string _input;
    private readonly OutputPaths _paths;
    private readonly double _sampleRate;
    private readonly List<AtomicFile> _files = [];
    private readonly Stream _beats;
    private readonly WfdbAnnotationWriter _annotations;

    public OutputFiles(string input, OutputPaths paths, double sampleRate)
    {
        _input = input;
        _paths = paths;
        _sampleRate = sampleRate;
        try
        {
            _beats = Begin(paths.Beats);
            _beats.Write(Encoding.UTF8.GetBytes(BeatCsv.Heading + "\n"));
            _annotations = new WfdbAnnotationWriter(Begin(paths.Annotations), sampleRate);
        }
        catch (Exception fault) when (IsWriteFault(fault))
        {
            Dispose();
            throw Explain(fault);
        }
    }

    public void OnStep(ReadOnlySpan<float> samples, IReadOnlyList<Beat> beats, IReadOnlyList<UnreadableStretch> unreadable)
    {
        Span<byte> line = stackalloc byte[BeatCsv.MaxLineBytes];
        try
        {
            foreach (Beat beat in beats)
            {
                _beats.Write(line[..BeatCsv.Format(beat, _sampleRate, line)]);
                _annotations.Write(beat);
            }
        }
        catch (Exception fault) when (IsWriteFault(fault))
        {
            throw Explain(fault);
        }
    }

    public void Commit(byte[] summaryJson, string? reportHtml)
    {
        int placed = 0;
        try
        {
            _annotations.Complete();
            if (reportHtml is not null)
            {
                Begin(_paths.Report).Write(Encoding.UTF8.GetBytes(reportHtml));
            }

            Begin(_paths.Summary).Write(summaryJson);
            _files.ForEach(file => file.Stream.Flush());

            // If the process dies among the renames, an earlier run's summary must not vouch for a mixed set.
            File.Delete(_paths.Summary);
            for (; placed < _files.Count; placed++)
            {
                _files[placed].Commit();
            }
        }
        catch (Exception fault) when (IsWriteFault(fault))
        {
            Array.ForEach(_paths.All[..placed], File.Delete);
            throw Explain(fault);
        }
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    // .NET reports a limit on file size as an argument out of range.
    private static bool IsWriteFault(Exception fault) => fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    private Stream Begin(string path)
    {
        _files.Add(new AtomicFile(path));
        return _files[^1].Stream;
    }

    private EcgDataException Explain(Exception fault)
    {
        string reason = fault switch
        {
            UnauthorizedAccessException => "access is denied",
            ArgumentOutOfRangeException => "a file would be too large",
            PathTooLongException => "their names would be too long",

            // What follows the colon is the hidden name of the unfinished file.
            _ => fault.Message.Split(" : '")[0].TrimEnd('.'),
        };
        string remedy = fault is UnauthorizedAccessException or PathTooLongException || !Directory.Exists(_paths.Folder)
            ? "choose another --out"
            : "free some space or choose another --out";
        return Refusal.Of(_input, $"its outputs cannot be written to {_paths.Folder} ({reason})", remedy, fault);
    }
}
