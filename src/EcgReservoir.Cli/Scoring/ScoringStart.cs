using System.CommandLine;
using EcgReservoir.Cli.Frame;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Cli.Scoring;

/// <summary>Where scoring starts in each record.</summary>
internal static class ScoringStart
{
    public static Option<TimeSpan?> Option { get; } = DurationOption.Create(
        "--start", "Where scoring starts, such as 0 or 90s. Default: 5m, as in EC57; 0 for a record that ends before then.");

    /// <summary>"from 300 s", with the records that were too short for that.</summary>
    public static string Describe(IReadOnlyList<TimeSpan> starts)
    {
        int shortRecords = starts.Count(start => start < starts.Max());
        return $"from {Numbers.Plain(starts.Max().TotalSeconds)} s"
            + (shortRecords > 0 ? $" (from 0 s in {Numbers.Count(shortRecords, "shorter record")})" : "");
    }
}
