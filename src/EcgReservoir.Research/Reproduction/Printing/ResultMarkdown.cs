using System.Text.RegularExpressions;
using EcgReservoir.Reports.Text;
using EcgReservoir.Research.Scoring;

namespace EcgReservoir.Research.Reproduction.Printing;

/// <summary>The manual's page of results. It leaves out detail tables, and times, which belong with their hardware.</summary>
internal static partial class ResultMarkdown
{
    public static string Format(IReadOnlyList<StudyOutcome> outcomes, string runDescription)
    {
        List<string> blocks =
        [
            "# Results",
            $"{runDescription} `scripts/update-results` writes this page from one run of `ecgres reproduce`; do not edit it. "
                + "Metrics are in percent. A line in italics holds the paper's figures for the row above it. "
                + "`reproduce --details` adds the per-record tables, and `--report DIR` the plots.",
            StudyOutcome.CreditsOf(outcomes),
        ];
        foreach (StudyOutcome outcome in outcomes)
        {
            blocks.Add($"## {Escape(outcome.Study.Title)}");
            blocks.AddRange(outcome.Sources.Select(source => $"Published figures: {Escape(source)}"));
            foreach (ResultTable table in outcome.Result.Tables.Where(table => !table.IsDetail).WithoutRepeats())
            {
                blocks.Add($"**{Escape(table.Title.TrimEnd('.'))}.** {Escape(table.Protocol)}");
                blocks.Add(Table((table with { Columns = [.. table.Columns.Where(column => !column.IsTiming)] }).Cells()));
                blocks.Add(string.Join(' ', table.Footnotes().Select(Escape)));
            }
        }

        return string.Join("\n\n", blocks.Where(block => block.Length > 0)) + "\n";
    }

    private static string Table(TextTable table)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        static IEnumerable<string> Styled(IReadOnlyList<string> row) =>
            row.Select(cell => TableLayout.IsPublished(row[0]) && cell.Length > 0 ? $"*{cell.Trim()}*" : Escape(cell));

        IEnumerable<string> alignments = table.Headings.Select((_, column) => column < table.LabelColumns ? "---" : "--:");
        return string.Join('\n', [Line(table.Headings.Select(Escape)), Line(alignments), .. table.Rows.Select(Styled).Select(Line)]);
    }

    private static string Escape(string text) => Markup().Replace(text, @"\$0");

    [GeneratedRegex(@"[\\|*<]")]
    private static partial Regex Markup();
}
