using EcgReservoir.Evaluation;

namespace EcgReservoir.Research.Scoring;

/// <summary>One way of reading a confusion matrix.</summary>
/// <param name="Key">Its name in JSON, CSV and row ids.</param>
/// <param name="Heading">Its name in tables.</param>
/// <param name="Of">Reads a matrix.</param>
internal sealed record MetricView(string Key, string Heading, Func<ConfusionMatrix, Metrics> Of)
{
    public static MetricView Qrs { get; } = new("qrs", "QRS", matrix => matrix.Qrs);

    public static MetricView Veb { get; } = new("veb", "VEB", matrix => matrix.Veb)
    {
        Positive = [BeatClass.Ventricular],
        Excused = [BeatClass.Fusion, BeatClass.Unknown],
    };

    /// <summary>For a detector that emits V and nothing else.</summary>
    public static MetricView VebOnly { get; } = Veb with { Of = matrix => matrix.VebOnly };

    public static MetricView Sveb { get; } = new("sveb", "SVEB", matrix => matrix.Sveb)
    {
        Positive = [BeatClass.Supraventricular],
        Excused = [BeatClass.Unknown],
    };

    public static MetricView Abnormal { get; } = new("abnormal", "Abnormal", matrix => matrix.Abnormal)
    {
        Positive = [.. ConfusionMatrix.AllClasses.Where(beatClass => beatClass != BeatClass.Normal)],
    };

    /// <summary>The classes that count as positive.</summary>
    public IReadOnlyList<BeatClass> Positive { get; private init; } = ConfusionMatrix.AllClasses;

    /// <summary>The reference classes that may be called positive without counting as false.</summary>
    public IReadOnlyList<BeatClass> Excused { get; private init; } = [];

    /// <summary>The columns that <see cref="Figures"/> can fill.</summary>
    public IEnumerable<ResultColumn> Columns =>
        (this == Qrs ? [ResultColumn.Se, ResultColumn.Ppv, ResultColumn.F1] : ResultColumn.Aami).Select(Column);

    /// <summary>The views that apply to a detector that emits these classes.</summary>
    public static IReadOnlyList<MetricView> For(IReadOnlyList<BeatClass> classes)
    {
        bool findsAll = classes.Contains(BeatClass.Normal);
        bool ventricular = classes.Contains(BeatClass.Ventricular);
        bool supraventricular = classes.Contains(BeatClass.Supraventricular);
        MetricView?[] views =
        [
            findsAll ? Qrs : null,
            ventricular ? (findsAll ? Veb : VebOnly) : null,
            supraventricular ? Sveb : null,
            classes.Contains(BeatClass.Unknown) && !ventricular && !supraventricular ? Abnormal : null,
        ];
        return [.. views.OfType<MetricView>()];
    }

    /// <summary><see cref="For"/>, with the one view on which every detector that finds and labels beats can be compared.</summary>
    public static IEnumerable<MetricView> WithAbnormal(IReadOnlyList<BeatClass> classes) =>
        For(classes).Union(classes.Count > 1 && classes.Contains(BeatClass.Normal) ? [Abnormal] : []);

    /// <summary>The column "VEB Se" with the key veb_se, for a table that holds several views.</summary>
    public ResultColumn Column(ResultColumn metric) => new($"{Key}_{metric.Key}", $"{Heading} {metric.Heading}");

    public Dictionary<string, double> Figures(ConfusionMatrix matrix) => Of(matrix).Percentages($"{Key}_");
}
