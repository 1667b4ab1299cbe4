using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace EcgReservoir.Cli.Analysis;

/// <summary>The lines of <c>NAME.quality.csv</c>.</summary>
internal sealed class QualityCsv
{
    public const string Heading = "start_s,end_s,quality";

    private const int MaxLineBytes = 64;

    private readonly Stream _stream;
    private readonly double _sampleRate;

    public QualityCsv(Stream stream, double sampleRate)
    {
        _stream = stream;
        _sampleRate = sampleRate;
        stream.Write(Encoding.ASCII.GetBytes(Heading + "\n"));
    }

    public void Write(QualityStretch judged)
    {
        Span<byte> line = stackalloc byte[MaxLineBytes];
        double start = judged.Range.Start / _sampleRate;
        double end = judged.Range.End / _sampleRate;
        Utf8.TryWrite(line, CultureInfo.InvariantCulture, $"{start:F5},{end:F5},{judged.Quality:F3}\n", out int length);
        _stream.Write(line[..length]);
    }
}
