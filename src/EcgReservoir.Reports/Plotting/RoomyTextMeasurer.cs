using OxyPlot;

namespace EcgReservoir.Reports.Plotting;

/// <summary>
/// Measures text for the layout of an SVG plot, and draws nothing. The viewer picks the font, and where Arial is missing its
/// stand-in is wider, so labels are given room for a wide one.
/// </summary>
internal sealed class RoomyTextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    private const double CharacterWidthEms = 0.62;
    private const double LineHeightEms = 1.1;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        string[] lines = (text ?? "").Split('\n');
        return new OxySize(lines.Max(line => line.Length) * CharacterWidthEms * fontSize, lines.Length * LineHeightEms * fontSize);
    }
}
