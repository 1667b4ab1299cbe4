using EcgReservoir.Analysis;
using EcgReservoir.IO;
using EcgReservoir.IO.Edf;
using EcgReservoir.IO.Text;
using EcgReservoir.IO.Wfdb;

namespace EcgReservoir;

/// <summary>Reads one lead from a WFDB record, an EDF, EDF+ or BDF file, or delimited text. The format is found from the content.</summary>
public static class EcgFile
{
    /// <summary>Reads a whole lead into memory.</summary>
    /// <param name="path">The file. A WFDB record may be named with or without .hea or .dat.</param>
    /// <param name="options">The lead and rate, where the file does not say enough.</param>
    /// <exception cref="EcgDataException">The file is missing, damaged or ambiguous.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The rate in <paramref name="options"/> is out of range.</exception>
    public static EcgSignal Read(string path, EcgReadOptions? options = null)
    {
        using EcgReader reader = Open(path, options);
        return reader.ReadToEnd();
    }

    /// <summary>Opens a lead for streaming, in constant memory.</summary>
    /// <inheritdoc cref="Read"/>
    public static EcgReader Open(string path, EcgReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (options?.SampleRate is double rate)
        {
            EcgSignal.CheckSampleRate(rate, nameof(options));
        }

        var context = new ReadContext(path, options ?? new EcgReadOptions());
        return new EcgReader(OpenSource(context), context);
    }

    /// <summary>Reads a lead with its reference beats. The record is named after its folder and file, such as "mitdb/100".</summary>
    /// <param name="path">The recording.</param>
    /// <param name="annotator">What follows the recording's name and a dot in the annotation file's name: "atr", "beats.csv".</param>
    /// <param name="options">The lead and rate, where the file does not say enough.</param>
    /// <param name="mapping">How beat labels become classes.</param>
    /// <exception cref="EcgDataException">The recording or its annotation file is missing, damaged or ambiguous.</exception>
    public static LabelledRecord ReadLabelled(
        string path, string annotator = "atr", EcgReadOptions? options = null, BeatMapping mapping = BeatMapping.Ec57)
    {
        ArgumentNullException.ThrowIfNull(annotator);
        using EcgReader reader = Open(path, options);
        AnnotationFile reference = AnnotationFile.Read(RecordingFinder.AnnotationPathOf(path, annotator), reader, mapping);
        string folder = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) ?? "";
        string name = $"{folder}/{RecordingFinder.NameOf(path)}".TrimStart('/');
        return new LabelledRecord(name, reader.ReadToEnd(), reference.Beats) { FlutterEpisodes = reference.FlutterEpisodes };
    }

    /// <summary>Gives all that <c>ecgres analyze</c> does. The lead is streamed, so only the beats take memory.</summary>
    /// <param name="path">The file. A WFDB record may be named with or without .hea or .dat.</param>
    /// <param name="readOptions">The lead and rate, where the file does not say enough.</param>
    /// <param name="options">Null takes the default detector.</param>
    /// <exception cref="EcgDataException">The file is missing, damaged or ambiguous.</exception>
    public static EcgAnalysis Analyze(string path, EcgReadOptions? readOptions = null, AnalysisOptions? options = null)
    {
        using EcgReader reader = Open(path, readOptions);
        return reader.Analyze(options);
    }

    private static ISampleSource OpenSource(ReadContext context)
    {
        if (WfdbHeader.Locate(context.Path) is string header)
        {
            return new WfdbSource(context, header);
        }

        FileStream file = InputFile.Open(context.Path, "file or WFDB record");
        try
        {
            byte[] start = InputFile.Peek(file, EdfHeader.BlockBytes);
            if (EdfHeader.StartsFile(start))
            {
                return new EdfSource(file, context);
            }

            return ForeignFile.Refusal(start, context) is EcgDataException refusal ? throw refusal
                : TextHead.Read(file, context.Path) is TextHead head ? TextSource.Open(file, head, context)
                : throw ForeignFile.Unknown(context);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
