using System.Text.Json;
using EcgReservoir.Evaluation;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Research.Scoring;

/// <summary>The result of <c>evaluate</c> as tables, JSON and CSV, with only the metrics that apply to what was tested.</summary>
/// <param name="Tested">A detector's name, a model's path, or which annotation files.</param>
/// <param name="Protocol">How it was scored.</param>
/// <param name="Classes">The classes that it emits.</param>
/// <param name="Scores">The scores.</param>
internal sealed record EvaluationReport(string Tested, string Protocol, IReadOnlyList<BeatClass> Classes, Scorecard Scores)
{
    private static readonly ResultColumn[] CountsAndMetrics = [.. ResultColumn.Counts, new("tn", "TN", 0), .. ResultColumn.Aami];

    /// <summary>The test records that the model was trained on.</summary>
    public IReadOnlyList<string> TrainedOn { get; init; } = [];

    private IReadOnlyList<MetricView> Views => MetricView.For(Classes);

    public IEnumerable<ResultTable> ToTables()
    {
        if (Scores.Records.Count > 1)
        {
            ResultColumn[] columns =
            [
                .. from view in Views
                   from metric in new[] { ResultColumn.Se, ResultColumn.Ppv, ResultColumn.F1 }
                   select view.Column(metric),
            ];
            ResultRow Row(RecordScore score) =>
                new("", score.Record, Views.SelectMany(view => view.Figures(score.Matrix)).ToDictionary());
            yield return new ResultTable("Per record, in %", "", columns, [.. Scores.Records.Select(Row)]);
        }

        yield return ScoreRows.Confusion("", "Confusion matrix", "", Scores.Gross, Classes);

        ResultRow Gross(MetricView view, string label) => new("", label, view.Of(Scores.Gross).WithCounts());
        IEnumerable<ResultRow> Summary(MetricView view) => Scores.Records.Count == 1
            ? [Gross(view, view.Heading)]
            : [Gross(view, $"{view.Heading}, gross"), ScoreRows.Row("", $"{view.Heading}, average", Scores.Average(view))];
        string records = Scores.Records is [var only] ? only.Record : Numbers.Count(Scores.Records.Count, "record");
        yield return new ResultTable($"{Tested} on {records}", Protocol, CountsAndMetrics, [.. Views.SelectMany(Summary)]);
    }

    public string ToJson() => JsonOutput.Format(json =>
    {
        json.WriteStartObject();
        json.WriteString("tested", Tested);
        json.WriteString("protocol", Protocol);
        json.WriteStrings("trained_on", TrainedOn);
        json.WriteStartObject("gross");
        Write(json, Scores.Gross);
        json.WriteEndObject();
        json.WriteStartObject("average");
        foreach (MetricView view in Views)
        {
            json.WriteFigures(view.Key, Scores.Average(view).Percentages());
        }

        json.WriteEndObject();
        json.WriteStartArray("records");
        foreach (RecordScore score in Scores.Records)
        {
            json.WriteStartObject();
            json.WriteString("record", score.Record);
            Write(json, score.Matrix);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    });

    public IEnumerable<string[]> ToCsvRows()
    {
        static string[] Line(string record, MetricView view, Dictionary<string, double> figures) =>
            [record, view.Key, .. CountsAndMetrics.Select(column => Numbers.Plain(figures.GetValueOrDefault(column.Key, double.NaN)))];

        return
        [
            ["record", "beats", .. CountsAndMetrics.Select(column => column.Key)],
            .. from score in Scores.Records.Append(new RecordScore("gross", Scores.Gross))
               from view in Views
               select Line(score.Record, view, view.Of(score.Matrix).WithCounts()),
            .. Views.Select(view => Line("average", view, Scores.Average(view).Percentages())),
        ];
    }

    private void Write(Utf8JsonWriter json, ConfusionMatrix matrix)
    {
        foreach (MetricView view in Views)
        {
            json.WriteFigures(view.Key, view.Of(matrix).WithCounts());
        }

        json.WriteStartObject("confusion");
        foreach (ResultRow row in ScoreRows.Confusion("", "", "", matrix, ConfusionMatrix.AllClasses).Rows)
        {
            json.WriteFigures(row.Id.TrimStart('.'), row.Measured);
        }

        json.WriteEndObject();
    }
}
