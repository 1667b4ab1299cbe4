using EcgReservoir.Cli.Frame;
using EcgReservoir.Datasets;
using EcgReservoir.Evaluation;
using EcgReservoir.IO;
using EcgReservoir.Research.Scoring;

namespace EcgReservoir.Cli.Scoring;

/// <summary>A record's score, where its scoring began, and the classes among the beats that were tested.</summary>
internal sealed record RecordEvaluation(RecordScore Score, TimeSpan Start, IReadOnlyList<BeatClass> Classes);

/// <summary>Scores one record at a time. Signals are streamed, so that a record of any length fits in memory.</summary>
internal sealed class RecordEvaluator(Invocation invocation)
{
    private const int BlockSamples = 1 << 16;

    private readonly TimeSpan? _start = invocation.Get(ScoringStart.Option);
    private readonly Species _species = SpeciesOption.Of(invocation) ?? Species.Human;

    public RecordEvaluation OfDetector(RecordLocation record, string referencePath, IBeatDetector detector)
    {
        using EcgReader reader = EcgFile.Open(record.Path, invocation.ReadOptions);
        var reference = AnnotationFile.Read(referencePath, reader);
        SpeciesOption.CheckRate(_species, record.Path, reader.SampleRate);
        IBeatStream stream = BeatDetectors.ForSpecies(detector, _species).Open(reader.SampleRate);
        List<Beat> beats = [];
        var block = new float[BlockSamples];
        long length = 0;
        for (int count; (count = reader.Read(block)) > 0; length += count)
        {
            invocation.Cancellation.ThrowIfCancellationRequested();
            stream.Push(block.AsSpan(0, count), beats);
        }

        stream.Complete(beats);
        foreach (string warning in reader.Warnings)
        {
            invocation.Terminal.Warn(warning);
        }

        return Score(record.Name, reference, beats, reader.SampleRate, length) with { Classes = detector.Classes };
    }

    public RecordEvaluation OfAnnotations(RecordLocation record, string referencePath, string testPath)
    {
        using EcgReader reader = EcgFile.Open(record.Path, invocation.ReadOptions);
        var reference = AnnotationFile.Read(referencePath, reader);
        return Score(record.Name, reference, AnnotationFile.Read(testPath, reader).Beats, reader.SampleRate, reader.SampleCount);
    }

    /// <summary>Two annotation files without their recording.</summary>
    public RecordEvaluation OfAnnotations(string referencePath, string testPath, double sampleRate) => Score(
        RecordingFinder.NameOf(referencePath),
        ReadAlone(referencePath, sampleRate),
        ReadAlone(testPath, sampleRate).Beats,
        sampleRate,
        null);

    private static AnnotationFile ReadAlone(string path, double sampleRate)
    {
        // Without a recording the library is not told the tool's names, so the tool words a refusal to open the file.
        UserFile.Open(path, "annotation file").Dispose();
        return AnnotationFile.Read(path, sampleRate);
    }

    private RecordEvaluation Score(string name, AnnotationFile annotations, IReadOnlyList<Beat> test, double sampleRate, long? length)
    {
        Beat[] Within(IReadOnlyList<Beat> beats, string kind)
        {
            Beat[] kept = [.. beats.Where(beat => beat.Sample < (length ?? long.MaxValue))];
            if (kept.Length < beats.Count)
            {
                invocation.Terminal.Warn($"{name}: {beats.Count - kept.Length} of the {kind} beats lie after the end of the signal "
                    + "and are left out; check that the annotations belong to this recording and rate.");
            }

            return kept;
        }

        SpeciesOption.CheckRate(_species, name, sampleRate);
        Beat[] reference = Within(annotations.Beats, "reference");
        TimeSpan start = _start ?? Ec57Scorer.StartFor(reference, sampleRate);

        // EC57's window of 150 ms is longer than a mouse's whole beat, so it shrinks with the heart's time scale.
        double timeScale = _species.TimeScale();
        ConfusionMatrix matrix =
            Ec57Scorer.Score(reference, Within(test, "tested"), sampleRate / timeScale, start * timeScale, annotations.FlutterEpisodes);
        if (matrix.Qrs is { TruePositives: 0, FalseNegatives: 0 })
        {
            invocation.Terminal.Warn(
                $"{name}: there are no reference beats {ScoringStart.Describe([start])} on; check --reference and --start.");
        }

        return new RecordEvaluation(new RecordScore(name, matrix), start, [.. test.Select(beat => beat.Class).Distinct()]);
    }
}
