using EcgReservoir.Reports.Text;
using Spectre.Console;

namespace EcgReservoir.Cli.Output;

/// <summary>Lays a table out as plain text, so that it reads the same on a screen, in a file and under grep.</summary>
internal static class TableRenderer
{
    private const int UnlimitedWidth = 10_000;
    private const int NarrowestLabel = 20;
    private const int ColumnGap = 2;

    /// <summary>To fit a screen, labels and headings wrap, and then the columns are split over tables. Figures are never cut.</summary>
    public static string Render(TextTable source, int? screenWidth)
    {
        int[] widths = ColumnWidths(source, screenWidth ?? UnlimitedWidth);
        int figureColumns = widths.Length - source.LabelColumns;
        if (TotalWidth(widths) >= screenWidth && figureColumns > 1)
        {
            int half = (figureColumns + 1) / 2;
            return Render(WithFigures(source, 0, half), screenWidth) + Environment.NewLine + Environment.NewLine
                + Render(WithFigures(source, half, figureColumns - half), screenWidth);
        }

        return Draw(source, widths);
    }

    private static TextTable WithFigures(TextTable source, int first, int count)
    {
        IEnumerable<string> Kept(IReadOnlyList<string> row) =>
            row.Take(source.LabelColumns).Concat(row.Skip(source.LabelColumns + first).Take(count));
        return source.Rows.Aggregate(
            new TextTable(Kept(source.Headings)) { LabelColumns = source.LabelColumns }, (part, row) => part.AddRow(Kept(row)));
    }

    private static int TotalWidth(int[] widths) => widths.Sum() + (ColumnGap * (widths.Length - 1));

    private static string Draw(TextTable source, int[] widths)
    {
        var table = new Table { Border = TableBorder.None };
        for (int column = 0; column < widths.Length; column++)
        {
            table.AddColumn(new TableColumn(Cell(source.Headings[column]))
            {
                Width = widths[column],
                Alignment = column < source.LabelColumns ? Justify.Left : Justify.Right,
                Padding = new Padding(0, 0, ColumnGap, 0),
            });
        }

        table.AddRow(widths.Select(width => Cell(new string('-', width))));
        foreach (IReadOnlyList<string> row in source.Rows)
        {
            table.AddRow(row.Select(Cell));
        }

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = UnlimitedWidth;
        console.Write(table);
        return string.Join(Environment.NewLine, text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd()));
    }

    private static Text Cell(string text) => new(SafeText.ForTerminal(text));

    private static int[] ColumnWidths(TextTable table, int available)
    {
        int Widest(IEnumerable<string> texts) => texts.Select(text => text.GetCellWidth()).Append(1).Max();
        IEnumerable<string> Cells(int column) => table.Rows.Select(row => SafeText.ForTerminal(row.ElementAtOrDefault(column) ?? ""));

        int[] widths = [.. table.Headings.Select((heading, column) => Widest(Cells(column).Append(heading)))];
        int Excess() => TotalWidth(widths) - (available - 1);
        if (Excess() > 0)
        {
            for (int column = table.LabelColumns; column < widths.Length; column++)
            {
                widths[column] = Widest(Cells(column).Concat(table.Headings[column].Split(' ')));
            }
        }

        for (int column = Math.Min(table.LabelColumns, widths.Length) - 1; column >= 0 && Excess() > 0; column--)
        {
            widths[column] = Math.Max(Math.Min(widths[column], NarrowestLabel), widths[column] - Excess());
        }

        return widths;
    }
}
