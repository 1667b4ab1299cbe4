using EcgReservoir.Research.Reproduction;
using EcgReservoir.Research.Reproduction.Printing;
using EcgReservoir.Research.Scoring;

namespace EcgReservoir.Cli.Output;

/// <summary>Prints results for a person at the terminal.</summary>
internal static class ResultText
{
    public static void Write(this Terminal terminal, StudyOutcome outcome, bool details)
    {
        terminal.WriteParagraph($"== {outcome.Study.Title}");
        terminal.WriteLine();
        foreach (ResultTable table in outcome.Result.Tables.Where(table => details || !table.IsDetail).WithoutRepeats())
        {
            terminal.Write(table);
        }
    }

    public static void Write(this Terminal terminal, ResultTable table)
    {
        terminal.WriteParagraph(table.Title);
        if (table.Protocol.Length > 0)
        {
            terminal.WriteParagraph(table.Protocol);
        }

        terminal.Write(table.Cells());
        foreach (string note in table.Footnotes())
        {
            terminal.WriteParagraph(note);
        }

        terminal.WriteLine();
    }
}
