using EcgReservoir.Evaluation;

namespace EcgReservoir.Research.Scoring;

/// <summary>Turns scores into the rows and tables.</summary>
internal static class ScoreRows
{
    /// <summary>A row for <see cref="ResultColumn.Aami"/>, with any further figures.</summary>
    public static ResultRow Row(string id, string label, Metrics metrics, params ReadOnlySpan<(string Key, double Value)> more)
    {
        Dictionary<string, double> measured = metrics.Percentages();
        foreach ((string key, double value) in more)
        {
            measured[key] = value;
        }

        return new ResultRow(id, label, measured);
    }

    /// <summary>The rows <c>id</c> and <c>id.average</c>.</summary>
    public static ResultRow[] GrossAndAverage(string id, string label, Scorecard scores, MetricView view) =>
        [Row(id, $"{label}, gross", view.Of(scores.Gross)), Row($"{id}.average", $"{label}, average", scores.Average(view))];

    /// <summary>A detail table with the rows <c>id.100</c>, <c>id.103</c> and so on.</summary>
    public static ResultTable PerRecord(string id, string title, string protocol, Scorecard scores, MetricView view)
    {
        IEnumerable<ResultRow> rows = scores.Records.Select(score =>
            new ResultRow($"{id}.{Path.GetFileName(score.Record)}", score.Record, view.Of(score.Matrix).WithCounts()));
        return new ResultTable(title, protocol, [.. ResultColumn.Counts, .. ResultColumn.Aami], [.. rows]) { IsDetail = true };
    }

    /// <summary>The rows <c>id.n</c> to <c>id.q</c> and <c>id.extra</c>, with a column for each class that the detector emits.</summary>
    public static ResultTable Confusion(string id, string title, string protocol, ConfusionMatrix matrix, IReadOnlyList<BeatClass> classes)
    {
        static string Key(BeatClass beatClass) => char.ToLowerInvariant(beatClass.ToLetter()).ToString();
        ResultColumn[] columns =
        [
            .. classes.Select(called => new ResultColumn(Key(called), $"Called {called.ToLetter()}", 0)),
            new("missed", classes.Contains(BeatClass.Normal) ? "Missed" : "Not called", 0),
        ];
        ResultRow ReferenceRow(BeatClass reference) => new(
            $"{id}.{Key(reference)}",
            $"Reference {reference.ToLetter()}",
            new Dictionary<string, double>(classes.ToDictionary(Key, called => (double)matrix[reference, called]))
            {
                ["missed"] = matrix.Missed(reference),
            });

        var extra = new ResultRow($"{id}.extra", "No beat", classes.ToDictionary(Key, called => (double)matrix.Extra(called)));
        return new ResultTable(title, protocol, columns, [.. ConfusionMatrix.AllClasses.Select(ReferenceRow), extra]);
    }
}
