using System.Text;
using EcgReservoir.IO;

namespace EcgReservoir.Cli.Analysis;

/// <summary>Prints the lines of <c>NAME.beats.csv</c> as beats come, starting with the heading.</summary>
internal sealed class BeatPrinter : IDisposable
{
    private readonly TextWriter _output;
    private readonly MemoryStream _lines = new();
    private readonly BeatWriter _writer;

    public BeatPrinter(TextWriter output, double sampleRate)
    {
        _output = output;
        _writer = new BeatWriter(_lines, sampleRate, AnnotationFormat.Csv);
        PassOn();
    }

    public void Print(IReadOnlyList<Beat> beats, IReadOnlyList<double> positions)
    {
        for (int i = 0; i < beats.Count; i++)
        {
            _writer.Write(beats[i], positions[i]);
            PassOn();
        }
    }

    public void Dispose()
    {
        _writer.Dispose();
        _lines.Dispose();
    }

    private void PassOn()
    {
        _output.Write(Encoding.ASCII.GetString(_lines.GetBuffer(), 0, (int)_lines.Length));
        _lines.SetLength(0);
    }
}
