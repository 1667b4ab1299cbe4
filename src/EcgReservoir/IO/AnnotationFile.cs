using EcgReservoir.IO;
using EcgReservoir.IO.Text;
using EcgReservoir.IO.Wfdb;

namespace EcgReservoir;

/// <summary>The beats in a WFDB annotation file, a CSV file, or the text that WFDB's rdann prints.</summary>
public sealed class AnnotationFile
{
    private AnnotationFile(IEnumerable<Annotation> annotations, BeatMapping mapping)
    {
        List<Beat> beats = [];
        List<SampleRange> episodes = [];
        long? flutterStart = null;
        foreach ((long sample, int code, float score) in annotations)
        {
            if (code == AnnotationCodes.FlutterStart)
            {
                flutterStart ??= sample;
            }
            else if (code == AnnotationCodes.FlutterEnd && flutterStart is long start)
            {
                episodes.Add(new SampleRange(start, sample + 1));
                flutterStart = null;
            }
            else if (flutterStart is null && AnnotationCodes.ClassOf(code, mapping) is BeatClass beatClass)
            {
                beats.Add(new Beat(sample, beatClass, score));
            }
        }

        if (flutterStart is long unended)
        {
            episodes.Add(new SampleRange(unended, long.MaxValue));
        }

        Beats = beats;
        FlutterEpisodes = episodes;
    }

    /// <summary>The beats in time order, without those inside <see cref="FlutterEpisodes"/>.</summary>
    public IReadOnlyList<Beat> Beats { get; }

    /// <summary>
    /// Episodes of ventricular flutter or fibrillation, each with its closing mark. One that never ends has <see cref="long.MaxValue"/>.
    /// </summary>
    public IReadOnlyList<SampleRange> FlutterEpisodes { get; }

    /// <summary>Reads an annotation file. The format is found from the content.</summary>
    /// <param name="path">The file, such as "mitdb/100.atr".</param>
    /// <param name="sampleRate">The signal's rate. Times in seconds, or at a resolution that the file states, become its samples.</param>
    /// <param name="mapping">How beat labels become classes.</param>
    /// <exception cref="EcgDataException">The file is missing or damaged.</exception>
    public static AnnotationFile Read(string path, double sampleRate, BeatMapping mapping = BeatMapping.Ec57)
    {
        ArgumentNullException.ThrowIfNull(path);
        EcgSignal.CheckSampleRate(sampleRate);
        return Read(path, sampleRate, sampleRate, mapping);
    }

    /// <summary>Reads the annotations of an open recording, whose lead may have several samples to each frame that WFDB counts.</summary>
    internal static AnnotationFile Read(string path, EcgReader recording, BeatMapping mapping = BeatMapping.Ec57) =>
        Read(path, recording.SampleRate, recording.Info.FrameRate ?? recording.SampleRate, mapping);

    private static AnnotationFile Read(string path, double sampleRate, double frameRate, BeatMapping mapping)
    {
        using FileStream stream = InputFile.Open(path, "annotation file");
        List<Annotation> annotations = TextHead.Read(stream, path) is { Lines.Count: > 0 } head
            ? TextAnnotationReader.Read(stream, head, path, sampleRate, frameRate)
            : WfdbAnnotationReader.Read(stream, path, sampleRate, frameRate);
        bool ordered = true;
        for (int i = 1; i < annotations.Count; i++)
        {
            ordered &= annotations[i - 1].Sample <= annotations[i].Sample;
        }

        return new AnnotationFile(ordered ? annotations : annotations.OrderBy(annotation => annotation.Sample), mapping);
    }
}
