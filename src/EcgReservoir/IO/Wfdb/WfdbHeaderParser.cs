using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace EcgReservoir.IO.Wfdb;

/// <summary>Parses .hea files, as WFDB's header(5) describes them.</summary>
internal sealed class WfdbHeaderParser
{
    private const double DefaultGain = 200;
    private const long MaxCount = 1L << 42;
    private const int DescriptionField = 8;

    private readonly string _path;
    private readonly StringReader _lines;
    private int _lineNumber;

    private WfdbHeaderParser(string path, StringReader lines)
    {
        _path = path;
        _lines = lines;
    }

    public static WfdbHeader Parse(string path, IRecordFiles files)
    {
        using InputStream input = files.Open(path, "header file");
        return Parse(input, path);
    }

    public static WfdbHeader Parse(InputStream input, string path)
    {
        ReadOnlySpan<byte> bytes = input.Peek(ReadLimits.MaxHeaderBytes + 1);
        if (bytes.Length > ReadLimits.MaxHeaderBytes)
        {
            throw Fault.In(
                EcgDataReason.BeyondLimit,
                path,
                $"the header is larger than the limit of {ReadLimits.MaxHeaderBytes >> 20} MiB",
                "check that it is a header");
        }

        using var decoder = new StreamReader(new MemoryStream(bytes.ToArray()), Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1);
        using var lines = new StringReader(decoder.ReadToEnd());
        return new WfdbHeaderParser(path, lines).ParseRecord();
    }

    /// <summary>Takes what follows a mark off the end of a field.</summary>
    private static string? CutAt(ref string field, char mark)
    {
        int at = field.IndexOf(mark);
        if (at < 0)
        {
            return null;
        }

        string tail = field[(at + 1)..];
        field = field[..at];
        return tail;
    }

    private WfdbHeader ParseRecord()
    {
        string[] fields = NextLine("its record line");
        long signals = Whole(fields.ElementAtOrDefault(1), "number of signals", 0, ReadLimits.MaxSignals)
            ?? throw Broken("has no number of signals");
        long? segments = Whole(CutAt(ref fields[0], '/'), "number of segments", 1, ReadLimits.MaxHeaderBytes);
        double? rate = Real(fields.ElementAtOrDefault(2)?.Split('/')[0], "sampling frequency");
        if (rate <= 0)
        {
            throw Broken("has a sampling frequency that is not positive");
        }

        long? frames = Whole(fields.ElementAtOrDefault(3), "number of samples", 0, MaxCount);
        List<WfdbSignal> signalLines = [];
        List<WfdbSegment> segmentLines = [];
        while (segmentLines.Count < segments)
        {
            string[] line = NextLine($"segment {segmentLines.Count + 1} of {segments}");
            segmentLines.Add(new WfdbSegment(
                FileName(line[0]), Whole(line.ElementAtOrDefault(1), "number of samples", 0, MaxCount) ?? throw Broken("has no length")));
        }

        while (segments is null && signalLines.Count < signals)
        {
            signalLines.Add(ParseSignal(NextLine($"signal {signalLines.Count + 1} of {signals}")));
        }

        return new WfdbHeader(_path, rate, frames > 0 ? frames : null, signalLines, segmentLines);
    }

    private WfdbSignal ParseSignal(string[] fields)
    {
        string format = fields.ElementAtOrDefault(1) ?? throw Broken("has no signal format");
        string? offset = CutAt(ref format, '+');
        string? skew = CutAt(ref format, ':');
        string? perFrame = CutAt(ref format, 'x');
        string gain = fields.ElementAtOrDefault(2) ?? "0";
        string? unit = CutAt(ref gain, '/');
        string? baseline = CutAt(ref gain, '(')?.TrimEnd(')');
        _ = Whole(fields.ElementAtOrDefault(3), "resolution", 0, 64);
        long zero = Whole(fields.ElementAtOrDefault(4), "ADC zero", int.MinValue, uint.MaxValue) ?? 0;
        return new WfdbSignal(
            FileName(fields[0]),
            (int)Whole(format, "signal format", 0, 999)!,
            FileText.Clean(fields.ElementAtOrDefault(DescriptionField) ?? ""),
            FileText.Clean(unit ?? "mV"))
        {
            SamplesPerFrame = (int)(Whole(perFrame, "number of samples a frame", 1, ReadLimits.MaxFrameSamples) ?? 1),
            SkewFrames = Whole(skew, "skew", 0, int.MaxValue) ?? 0,
            ByteOffset = Whole(offset, "byte offset", 0, MaxCount) ?? 0,
            Gain = Real(gain, "gain") is double stated and not 0 ? stated : DefaultGain,
            Baseline = Whole(baseline, "baseline", int.MinValue, uint.MaxValue) ?? zero,
            InitialValue = (int)(Whole(fields.ElementAtOrDefault(5), "initial value", int.MinValue, uint.MaxValue) ?? zero),
            Checksum = (int?)Whole(fields.ElementAtOrDefault(6), "checksum", int.MinValue, uint.MaxValue),
        };
    }

    private string[] NextLine(string expected)
    {
        while (_lines.ReadLine()?.Trim() is string line)
        {
            _lineNumber++;
            if (line.Length > ReadLimits.MaxLineBytes)
            {
                throw Broken($"is longer than the limit of {ReadLimits.MaxLineBytes >> 20} MiB", EcgDataReason.BeyondLimit);
            }

            if (line.Length > 0 && line[0] != '#')
            {
                return line.Split([' ', '\t'], DescriptionField + 1, StringSplitOptions.RemoveEmptyEntries);
            }
        }

        throw Fault.In(EcgDataReason.CutShort, _path, $"the header ends before {expected}", "copy or download it again");
    }

    /// <summary>A header from elsewhere must not make us read files outside its own folder.</summary>
    private string FileName(string field) => field.Any(char.IsControl) || Path.IsPathRooted(field) || field.Split('/', '\\').Contains("..")
        ? throw Broken("names a file outside the header's folder")
        : field;

    private long? Whole(string? field, string what, long min, long max) => field is null ? null
        : long.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) && value >= min && value <= max
            ? value
            : throw Broken(string.Create(CultureInfo.InvariantCulture, $"needs a whole number from {min} to {max} as its {what}"));

    private double? Real(string? field, string what) => field is null ? null
        : double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Broken($"needs a number as its {what}");

    private EcgDataException Broken(string cause, EcgDataReason reason = EcgDataReason.Damaged) =>
        Fault.In(reason, _path, $"line {_lineNumber} of the header {cause}", "correct it, or copy the header again");
}
