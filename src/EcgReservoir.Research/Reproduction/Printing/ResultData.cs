using EcgReservoir.Reports.Text;
using EcgReservoir.Research.Scoring;

namespace EcgReservoir.Research.Reproduction.Printing;

/// <summary>Writes results for other programs. Detail tables are always included.</summary>
internal static class ResultData
{
    public static string ToJson(IEnumerable<ResultTable> tables) => JsonOutput.Format(json =>
    {
        json.WriteStartObject();
        json.WriteStartArray("rows");
        foreach (ResultRow row in RowsOf(tables))
        {
            json.WriteStartObject();
            json.WriteString("id", row.Id);
            json.WriteString("protocol", row.Protocol);
            json.WriteFigures("measured", row.Measured);
            json.WriteFigures("published", PublishedFigures.Of(row.Id));
            if (row.Spread.Count > 0)
            {
                json.WriteFigures("spread", row.Spread);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    });

    /// <summary>One line a figure, since the tables have different columns.</summary>
    public static IEnumerable<string[]> ToCsvRows(IEnumerable<ResultTable> tables)
    {
        yield return ["id", "metric", "measured", "published", "spread", "protocol"];
        foreach (ResultRow row in RowsOf(tables))
        {
            IReadOnlyDictionary<string, double> published = PublishedFigures.Of(row.Id);
            foreach (string key in row.Measured.Keys.Where(key => double.IsFinite(row.Measured[key])).Union(published.Keys))
            {
                string Cell(IReadOnlyDictionary<string, double> figures) => Numbers.Plain(figures.GetValueOrDefault(key, double.NaN));
                yield return [row.Id, key, Cell(row.Measured), Cell(published), Cell(row.Spread), row.Protocol!];
            }
        }
    }

    private static IEnumerable<ResultRow> RowsOf(IEnumerable<ResultTable> tables) =>
        tables.SelectMany(table => table.Rows.Select(row => row with { Protocol = row.Protocol ?? table.Protocol }));
}
