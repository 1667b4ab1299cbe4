using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.IO;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Files;

namespace EcgReservoir.Research.Reproduction.Lsm;

/// <summary>Heart rate, QRS detection and spike counts of the liquid state machine, whole and with parts taken away.</summary>
internal sealed class LsmStudy : IStudy
{
    private const int ChunkSamples = 1 << 15;

    // The day-long databases are run only where the user has them, and without the ablations.
    private static readonly (string Name, int AdcBits, bool IsLong)[] Sources =
        [("svdb", 10, false), (MitBih.Database, 11, false), ("ltdb", 12, true), ("ltstdb", 12, true)];

    public string Name => "lsm";

    public string Title => "Liquid state machine (Das et al., 2017)";

    public IReadOnlyList<string> Databases { get; } = ["svdb", MitBih.Database];

    public StudyResult Run(StudyContext context)
    {
        var whole = new LsmOptions { Seed = context.Seed };
        (string Suffix, string Label, LsmOptions Options)[] variants =
        [
            ("", "", whole),
            (".no-stdp", ", without STDP", whole with { StdpScale = 0 }),
            (".no-dead-time", ", without dead time", whole with { DeadTimeMs = 0 }),
            (".no-liquid", ", without the liquid", whole with { UseLiquid = false }),
        ];
        var present = Sources.Where(source => context.DatabaseFolder(source.Name) is not null).ToArray();
        List<LsmResult> results = [];
        foreach ((int index, (string database, int adcBits, bool isLong)) in present.Index())
        {
            string folder = context.DatabaseFolder(database)!;
            IReadOnlyList<string> paths = database == MitBih.Database
                ? [.. MitBih.Unpaced.Select(record => Path.Combine(folder, record))]
                : EcgDatabase.FindAnnotated(folder, settingNames: ToolReading.Names);
            var chosen = isLong ? variants[..1] : variants;
            Work work = context.Work.Part((double)index / present.Length, (index + 1.0) / present.Length);
            LsmScore[][] scores = work.Map(paths, path => Score(path, [.. chosen.Select(variant => variant.Options)], work.Cancellation));
            results.AddRange(chosen.Select((variant, column) => new LsmResult(
                database + variant.Suffix,
                database + variant.Label,
                variant.Options.UseLiquid,
                adcBits,
                [.. scores.Select(row => row[column])])));
        }

        IReadOnlyList<Figure> figures = context.WantsFigures
            ? LsmFigures.Of(
                EcgDatabase.Load(context.DatabaseFolder(MitBih.Database)!, [LsmFigures.Record], ToolReading.Options())[0],
                whole,
                results[0])
            : [];
        return new StudyResult(LsmTables.Of(results), figures);
    }

    /// <summary>Streams a recording through every variant at once, since a day of it need not fit in memory.</summary>
    private static LsmScore[] Score(string path, LsmOptions[] variants, CancellationToken cancellation)
    {
        using EcgReader reader = EcgFile.Open(path, ToolReading.Options());
        var reference = AnnotationFile.Read(RecordingFinder.AnnotationPathOf(path, EcgDatabase.ReferenceAnnotator), reader);
        LsmRun[] runs = [.. variants.Select(options => new LsmRun(options, reader.SampleRate))];
        var chunk = new float[ChunkSamples];
        while (reader.Read(chunk) is > 0 and int count)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.ForEach(runs, run => run.Push(chunk.AsSpan(0, count)));
        }

        Array.ForEach(runs, run => run.Complete());
        string record = RecordingFinder.NameOf(path);
        return [.. runs.Select(run => new LsmScore(record, run, reference.Beats, reference.FlutterEpisodes, reader.SampleRate))];
    }
}
