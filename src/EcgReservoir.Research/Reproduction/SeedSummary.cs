using EcgReservoir.Research.Scoring;
using MathNet.Numerics.Statistics;

namespace EcgReservoir.Research.Reproduction;

/// <summary>Merges runs of one study that differ only in their seed.</summary>
internal static class SeedSummary
{
    /// <summary>Each figure becomes its mean and sample standard deviation. Notes and plots are those of the first run.</summary>
    public static StudyResult Merge(IReadOnlyList<StudyResult> runs)
    {
        if (runs.Count == 1)
        {
            return runs[0];
        }

        ILookup<string, ResultRow> rowsById = runs.SelectMany(run => run.Tables).SelectMany(table => table.Rows).ToLookup(row => row.Id);
        ResultRow MergeRow(ResultRow first)
        {
            IEnumerable<double> Values(string key) =>
                rowsById[first.Id].Select(row => row.Measured.GetValueOrDefault(key, double.NaN)).Where(double.IsFinite);
            return first with
            {
                Measured = first.Measured.Keys.ToDictionary(key => key, key => Values(key).Mean()),
                Spread = first.Measured.Keys.ToDictionary(key => key, key => Math.Round(Values(key).StandardDeviation(), 10)),
            };
        }

        return runs[0] with { Tables = [.. runs[0].Tables.Select(table => table with { Rows = [.. table.Rows.Select(MergeRow)] })] };
    }
}
