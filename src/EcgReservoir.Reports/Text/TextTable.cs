namespace EcgReservoir.Reports.Text;

/// <summary>Cells of plain text under headings. The first <see cref="LabelColumns"/> align left, and the others right.</summary>
internal sealed class TextTable(params IEnumerable<string> headings)
{
    private readonly List<IReadOnlyList<string>> _rows = [];

    public IReadOnlyList<string> Headings { get; } = [.. headings];

    public IReadOnlyList<IReadOnlyList<string>> Rows => _rows;

    public int LabelColumns { get; init; } = 1;

    public TextTable AddRow(params IEnumerable<string> cells)
    {
        _rows.Add([.. cells]);
        return this;
    }
}
