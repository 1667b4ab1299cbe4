namespace EcgReservoir.Cli.Analysis;

/// <summary>Where one recording's outputs go.</summary>
internal sealed record OutputPaths(string Folder, string Name, bool WithReport, bool WithQuality)
{
    public const string BeatSuffix = ".beats.csv";
    public const string AnnotationSuffix = ".ecgr";
    public const string QualitySuffix = ".quality.csv";
    public const string ReportSuffix = ".report.html";
    public const string SummarySuffix = ".summary.json";

    public string Beats => PathOf(BeatSuffix);

    public string Annotations => PathOf(AnnotationSuffix);

    public string Quality => PathOf(QualitySuffix);

    public string Report => PathOf(ReportSuffix);

    public string Summary => PathOf(SummarySuffix);

    /// <summary>In the order in which they appear. The summary is last, so it vouches for the others.</summary>
    public string[] All => [Beats, Annotations, .. Wanted(WithQuality, Quality), .. Wanted(WithReport, Report), Summary];

    private static string[] Wanted(bool isWanted, string path) => isWanted ? [path] : [];

    private string PathOf(string suffix) => Path.Join(Folder, Name + suffix);
}
