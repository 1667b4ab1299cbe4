using EcgReservoir.Evaluation;
using EcgReservoir.Research.Scoring;
using MathNet.Numerics.Statistics;

namespace EcgReservoir.Research.Reproduction.Lsm;

/// <summary>One variant of the liquid on one database. Its key is the end of its row ids, such as "svdb.no-stdp".</summary>
internal sealed record LsmResult(string Key, string Label, bool HasLiquid, int AdcBits, IReadOnlyList<LsmScore> Records)
{
    public string Database => Key.Split('.')[0];
}

/// <summary>The tables of <see cref="LsmStudy"/>.</summary>
internal static class LsmTables
{
    private const string Unsupervised = "Raw signal, from 0 s. Each recording is learned from its own start, with no labels. "
        + "Settings were chosen on DS1, which is half of the 44 unpaced mitdb records.";

    private static readonly ResultColumn Mape = new("mape", "MAPE");
    private static readonly ResultColumn[] OffsetBands =
        [new("offset_0_50", "0-50 ms"), new("offset_50_100", "50-100 ms"), new("offset_100_200", "100-200 ms")];

    public static List<ResultTable> Of(IReadOnlyList<LsmResult> results) =>
        [HeartRate(results), Qrs(results), Activity(results), .. results.GroupBy(result => result.Database).Select(PerRecord)];

    private static ResultTable HeartRate(IReadOnlyList<LsmResult> results)
    {
        static ResultRow Row(LsmResult result)
        {
            double[] mapes = [.. result.Records.Select(score => score.Mape).Where(double.IsFinite)];
            return new ResultRow($"lsm.{result.Key}", result.Label, new Dictionary<string, double>
            {
                ["records"] = mapes.Length,
                ["mape"] = mapes.Mean(),
                ["median_mape"] = mapes.Median(),
                ["max_mape"] = mapes.Maximum(),
                ["error_bpm"] = result.Records.SelectMany(score => score.Minutes)
                    .Select(minute => Math.Abs(minute.Estimate - minute.Actual)).Mean(),
            });
        }

        return new ResultTable(
            "Heart rate: mean absolute percentage error over each record's minutes",
            $"{Unsupervised} The true rate is the number of reference beats in each whole minute without flutter.",
            [new("records", "Records", 0), Mape, new("median_mape", "Median"), new("max_mape", "Worst"), new("error_bpm", "Error, bpm")],
            [.. results.Select(Row)])
        {
            Notes = ["The paper used 14 unnamed svdb subjects, and took its true rate from another detector."],
        };
    }

    private static ResultTable Qrs(IReadOnlyList<LsmResult> results)
    {
        static ResultRow Row(LsmResult result)
        {
            double matched = result.Records.Sum(score => score.OffsetCounts.Sum());
            return ScoreRows.Row(
                $"lsm.qrs.{result.Key}",
                result.Label,
                ConfusionMatrix.Sum(result.Records.Select(score => score.Matrix)).Qrs,
                [.. OffsetBands.Select((band, i) => (band.Key, 100 * result.Records.Sum(score => score.OffsetCounts[i]) / matched))]);
        }

        return new ResultTable(
            "QRS detection by hard assignment",
            $"{Unsupervised} Se and +P are gross, by EC57. The bands are shares of the detections within 200 ms of a reference beat.",
            [ResultColumn.Se, ResultColumn.Ppv, .. OffsetBands],
            [.. results.Select(Row)])
        {
            Notes = ["The paper found 99.0 to 100% of the beats of eight healthy subjects, in recordings that are not public."],
        };
    }

    private static ResultTable Activity(IReadOnlyList<LsmResult> results)
    {
        static ResultRow Row(LsmResult result)
        {
            IEnumerable<string> keys = result.HasLiquid ? result.Records[0].Activity.Keys : ["input_hz"];
            double Mean(Func<LsmScore, double> figure) => result.Records.Select(figure).Where(double.IsFinite).Mean();
            var measured = keys.ToDictionary(key => key, key => Mean(score => score.Activity[key]));
            measured["bits_per_spike"] = result.AdcBits * Mean(score => score.SamplesPerInputSpike);
            return new ResultRow($"lsm.activity.{result.Key}", result.Label, measured);
        }

        ResultColumn[] columns =
        [
            new("input_hz", "Input Hz", 1), new("excitatory_hz", "E Hz"), new("inhibitory_hz", "I Hz"), new("rate_hz", "All Hz"),
            new("bits_per_spike", "Bits/spike", 1), new("synaptic_events_per_s", "Events/s", 0), new("winners", "Winners", 1),
        ];
        return new ResultTable(
            "Firing rates and data density",
            $"{Unsupervised} Means over records. Rates are per neuron, and an event is one spike crossing one synapse.",
            columns,
            [.. results.Select(Row)])
        {
            Notes = ["Bits/spike is ADC bits for each input spike, at 10 bits a sample for svdb, 11 for mitdb and 12 for the others."],
        };
    }

    private static ResultTable PerRecord(IGrouping<string, LsmResult> database)
    {
        LsmResult[] ablations = [.. database.Skip(1)];
        string KeyOf(LsmResult ablation) => "mape_" + ablation.Key[(database.Key.Length + 1)..].Replace('-', '_');
        ResultRow Row(LsmScore score, int index) => ScoreRows.Row(
            $"lsm.{database.Key}.{score.Record}",
            $"{database.Key}/{score.Record}",
            score.Matrix.Qrs,
            [("mape", score.Mape), .. ablations.Select(ablation => (KeyOf(ablation), ablation.Records[index].Mape))]);

        IEnumerable<ResultColumn> more =
            ablations.Select(ablation => new ResultColumn(KeyOf(ablation), ablation.Label[(database.Key.Length + 2)..]));
        return new ResultTable(
            $"MAPE and QRS detection for each {database.Key} record",
            Unsupervised,
            [Mape, .. more, ResultColumn.Se, ResultColumn.Ppv],
            [.. database.First().Records.Select(Row)])
        { IsDetail = true };
    }
}
