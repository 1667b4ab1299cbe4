using System.Text.Json;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Cli.Analysis;

/// <summary>What <c>--json</c> and <c>--csv</c> give for a whole run.</summary>
internal static class OutcomeTables
{
    public static string ToJson(IReadOnlyList<Outcome> outcomes) => JsonOutput.Format(json =>
    {
        json.WriteStartObject();
        json.WriteStartArray("recordings");
        foreach (Outcome outcome in outcomes.Where(outcome => outcome.Error is null))
        {
            using var summary = JsonDocument.Parse(outcome.Json);
            summary.WriteTo(json);
        }

        json.WriteEndArray();
        json.WriteStartArray("failures");
        foreach (Outcome outcome in outcomes.Where(outcome => outcome.Error is not null))
        {
            json.WriteStartObject();
            json.WriteString("name", outcome.Recording.Name);
            json.WriteString("file", outcome.Recording.Path);
            json.WriteString("error", outcome.Error);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    });

    public static IEnumerable<IEnumerable<string>> ToCsvRows(IReadOnlyList<Outcome> outcomes) => outcomes
        .Select(outcome => outcome.Error is { } error
            ? SummaryTable.FailureRow(outcome.Recording.Name, outcome.Recording.Path, error)
            : SummaryTable.Row(outcome.Json!))
        .Prepend(SummaryTable.Headings);
}
