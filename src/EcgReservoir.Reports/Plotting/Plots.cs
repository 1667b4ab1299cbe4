using EcgReservoir.Reports.Text;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace EcgReservoir.Reports.Plotting;

/// <summary>
/// Plots in one house style. Calls chain: <c>Plots.Create("Lag", "Capacity").AddLine("400 nodes", points).WithYRange(0, 1)</c>.
/// A series with a null title stays out of the legend, and one with no colour takes the palette's next.
/// </summary>
internal static class Plots
{
    // Okabe and Ito's colours, which readers with colour blindness can tell apart.
    public static OxyColor Blue => OxyColor.FromRgb(0, 114, 178);

    public static OxyColor Red => OxyColor.FromRgb(213, 94, 0);

    public static OxyColor Green => OxyColor.FromRgb(0, 158, 115);

    public static OxyColor Orange => OxyColor.FromRgb(230, 159, 0);

    public static OxyColor Purple => OxyColor.FromRgb(204, 121, 167);

    public static OxyColor Sky => OxyColor.FromRgb(86, 180, 233);

    public static OxyColor Grey => OxyColor.FromRgb(120, 120, 120);

    public static OxyColor Ink => OxyColor.FromRgb(34, 34, 34);

    public static IReadOnlyList<OxyColor> Palette { get; } = [Blue, Red, Green, Orange, Purple, Sky, Grey, Ink];

    public static PlotModel Create(string xTitle, string yTitle, bool logX = false, bool logY = false)
    {
        var plot = new PlotModel
        {
            Background = OxyColors.White,
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            DefaultFontSize = 12,
            DefaultColors = [.. Palette],
            TextColor = Ink,
            PlotAreaBorderColor = OxyColor.FromRgb(190, 190, 190),
            Padding = new OxyThickness(8, 8, 16, 8),
        };
        plot.Axes.Add(NewAxis(AxisPosition.Bottom, xTitle, logX));
        plot.Axes.Add(NewAxis(AxisPosition.Left, yTitle, logY));
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendMargin = 2,
            LegendPadding = 4,
        });
        return plot;
    }

    /// <summary>Evenly spaced samples as points.</summary>
    public static IEnumerable<(double X, double Y)> Trace(IEnumerable<float> values, double step, double start = 0, double offset = 0) =>
        values.Select((value, index) => (start + (index * step), value + offset));

    public static PlotModel AddLine(
        this PlotModel plot,
        string? title,
        IEnumerable<(double X, double Y)> points,
        OxyColor? colour = null,
        bool dashed = false,
        bool markers = false,
        double thickness = 1.5)
    {
        OxyColor chosen = colour ?? NextColour(plot);
        var line = new LineSeries
        {
            Title = title,
            Color = chosen,
            StrokeThickness = thickness,
            LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
            MarkerType = markers ? MarkerType.Circle : MarkerType.None,
            MarkerFill = chosen,
            MinimumSegmentLength = 0.5,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        plot.Series.Add(line);
        return plot;
    }

    public static PlotModel AddScatter(
        this PlotModel plot,
        string? title,
        IEnumerable<(double X, double Y)> points,
        OxyColor? colour = null,
        double size = 3,
        MarkerType marker = MarkerType.Circle)
    {
        OxyColor chosen = colour ?? NextColour(plot);
        var scatter = new ScatterSeries { Title = title, MarkerType = marker, MarkerSize = size, MarkerFill = chosen };
        if (marker is MarkerType.Cross or MarkerType.Plus or MarkerType.Star)
        {
            scatter.MarkerStroke = chosen;
        }

        scatter.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        plot.Series.Add(scatter);
        return plot;
    }

    /// <summary>A dashed line across the plot, such as a threshold or a published figure.</summary>
    public static PlotModel AddLevel(this PlotModel plot, double y, string? label = null) =>
        plot.AddRule(new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = y }, label);

    /// <summary>A dashed upright line, such as the value that was chosen.</summary>
    public static PlotModel AddMark(this PlotModel plot, double x, string? label = null) =>
        plot.AddRule(new LineAnnotation { Type = LineAnnotationType.Vertical, X = x }, label);

    public static PlotModel WithXRange(this PlotModel plot, double min, double max) => plot.WithRange(plot.Axes[0], min, max);

    public static PlotModel WithYRange(this PlotModel plot, double min, double max) => plot.WithRange(plot.Axes[1], min, max);

    /// <summary>Equal cells, <c>values[x, y]</c>, over parameter values that need not be evenly spaced.</summary>
    public static PlotModel HeatMap(
        string xTitle, IReadOnlyList<double> xValues, string yTitle, IReadOnlyList<double> yValues, string valueTitle, double[,] values)
    {
        PlotModel plot = Create(xTitle, yTitle);
        LabelCells(plot.Axes[0], xValues);
        LabelCells(plot.Axes[1], yValues);
        plot.Axes.Add(new LinearColorAxis { Position = AxisPosition.Right, Title = valueTitle, Palette = OxyPalettes.Viridis(64) });
        plot.Series.Add(new HeatMapSeries
        {
            X0 = 0,
            X1 = xValues.Count - 1,
            Y0 = 0,
            Y1 = yValues.Count - 1,
            Data = values,
            Interpolate = false,
            RenderMethod = HeatMapRenderMethod.Rectangles,
            EdgeRenderingMode = EdgeRenderingMode.PreferSpeed,
        });
        return plot;
    }

    /// <summary>A whole SVG file, or with <paramref name="isDocument"/> false an element to put in a page.</summary>
    public static string ToSvg(this PlotModel plot, int widthPixels, int heightPixels, bool isDocument = true)
    {
        string svg = SvgExporter.ExportToString(
            plot, widthPixels, heightPixels, isDocument, new RoomyTextMeasurer(), useVerticalTextAlignmentWorkaround: true);
        return plot.GetLastPlotException() is { } fault
            ? throw new InvalidOperationException($"A plot could not be drawn: {fault.Message}", fault)
            : isDocument ? svg.TrimStart('\uFEFF') : svg[svg.IndexOf("<svg", StringComparison.Ordinal)..];
    }

    private static OxyColor NextColour(PlotModel plot) => plot.DefaultColors[plot.Series.Count % plot.DefaultColors.Count];

    private static Axis NewAxis(AxisPosition position, string title, bool logarithmic)
    {
        Axis axis = logarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = title;
        axis.AxisTitleDistance = 8;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(234, 234, 234);
        axis.TicklineColor = Grey;
        axis.MinorTickSize = 0;
        axis.MajorTickSize = 4;
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 60;
        axis.MinimumPadding = axis.MaximumPadding = position == AxisPosition.Left ? 0.05 : 0.01;
        return axis;
    }

    private static void LabelCells(Axis axis, IReadOnlyList<double> values)
    {
        axis.MajorStep = axis.MinorStep = Math.Ceiling(values.Count / 12.0);
        axis.MinimumPadding = axis.MaximumPadding = 0;
        axis.MajorGridlineStyle = LineStyle.None;
        axis.LabelFormatter = cell => Numbers.Plain(values[Math.Clamp((int)Math.Round(cell), 0, values.Count - 1)]);
    }

    private static PlotModel AddRule(this PlotModel plot, LineAnnotation rule, string? label)
    {
        rule.Text = label;
        rule.Color = Grey;
        rule.TextColor = Grey;
        rule.LineStyle = LineStyle.Dash;
        plot.Annotations.Add(rule);
        return plot;
    }

    private static PlotModel WithRange(this PlotModel plot, Axis axis, double min, double max)
    {
        axis.Minimum = min;
        axis.Maximum = max;
        return plot;
    }
}
