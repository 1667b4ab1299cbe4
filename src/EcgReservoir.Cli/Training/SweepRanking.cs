using System.Text.Json;
using EcgReservoir.Cli.Frame;
using EcgReservoir.Models;
using EcgReservoir.Reports.Text;
using EcgReservoir.Research.Scoring;
using EcgReservoir.Research.Sweeps;

namespace EcgReservoir.Cli.Training;

/// <summary>A sweep's finished trials, best first: the top of the list as a table, or all of it as JSON.</summary>
internal sealed class SweepRanking(IEnumerable<Trial> trials, SweepLog log, IReadOnlyList<ResultColumn> metrics, string rankBy)
{
    private const int BestShown = 10;

    private readonly Trial[] _ranked = [.. trials.OrderByDescending(trial => log.Score(trial, rankBy))];

    public void Print(Invocation invocation, DetectorKind kind, IReadOnlyList<string> varied)
    {
        if (invocation.WantsJson)
        {
            invocation.Terminal.Out.Write(JsonOutput.Format(json => Write(json, kind)));
            return;
        }

        ResultColumn[] shown = [.. metrics.Where(column => column.Key == rankBy || column.Key.Split('_')[^1] is "se" or "ppv" or "f1")];
        var table = new TextTable([.. varied, .. shown.Select(column => column.Heading)]) { LabelColumns = varied.Count };
        foreach (Trial trial in _ranked.Take(BestShown))
        {
            table.AddRow([.. trial.Values, .. shown.Select(column => Numbers.Fixed(log.Score(trial, column.Key)))]);
        }

        invocation.Terminal.WriteParagraph($"The best settings by {rankBy}. Raw signal, EC57, gross over the held-out records, in %.");
        invocation.Terminal.Write(table);
    }

    private void Write(Utf8JsonWriter json, DetectorKind kind)
    {
        json.WriteStartObject();
        json.WriteString("metric", rankBy);
        json.WriteStartArray("trials");
        foreach (Trial trial in _ranked)
        {
            json.WriteStartObject();
            json.WritePropertyName("options");
            OptionsFile.Write(json, kind, trial.Options);
            json.WriteFigures("measured", metrics.Select(column => KeyValuePair.Create(column.Key, log.Score(trial, column.Key))));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
