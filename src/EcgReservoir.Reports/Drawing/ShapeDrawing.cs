using EcgReservoir.Analysis;
using EcgReservoir.Reports.Gathering;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Reports.Drawing;

/// <summary>Draws the median beat of each class on one scale, over the band that holds 80% of its beats.</summary>
internal static class ShapeDrawing
{
    private const int HumanMmPerSecond = 50;
    private const int MmPerMillivolt = 20;
    private const int WidthMm = (int)(BeatShape.Seconds * HumanMmPerSecond);
    private const int HeightMm = 60;
    private const int SquareMm = 5;

    /// <summary>The figures and the scale that they share.</summary>
    public static (string Html, string Scale) Draw(RecordingSummary summary, IReadOnlyList<BeatShape> shapes, double pointsPerSecond)
    {
        double mmPerSecond = HumanMmPerSecond * summary.Rhythm.Species.TimeScale();
        float[][] medians = [.. shapes.Select(shape => shape.Quantile(0.5))];
        double low = medians.Min(median => median.Min());
        double high = medians.Max(median => median.Max());
        Gain gain = Gain.For(summary.Lead.Unit, high - low, HeightMm - 8, MmPerMillivolt);
        if (gain.MmPerMillivolt is null)
        {
            gain = gain with { MmPerUnit = high > low ? 0.75 * HeightMm / (high - low) : 1 };
        }

        IEnumerable<(double X, double Y)> Trace(float[] curve) => curve.Select((value, index) =>
            (index * mmPerSecond / pointsPerSecond, (HeightMm / 2.0) - ((value - ((low + high) / 2)) * gain.MmPerUnit)));

        string Figure(BeatShape shape, int index)
        {
            string name = summary.Rhythm.ClassCounts.Count > 0 ? Wording.NameOf(shape.Class, summary.Rhythm) : "All beats";
            char style = shape.Class.ToLetter();
            var paper = new Paper(WidthMm, HeightMm, 0, $"Median beat: {name}");
            paper.Line($"band {style}", Trace(shape.Quantile(0.1)).Concat(Trace(shape.Quantile(0.9)).Reverse()));
            paper.Line($"median {style}", Trace(medians[index]));
            string count = $"from {Numbers.Count(shape.BeatCount, "beat")}";
            return $"<figure><figcaption><b class=\"{style}\">{name}</b><small>{count}</small></figcaption>{paper}</figure>\n";
        }

        // These panels shrink with the page, so their scale is given in squares.
        string height = gain.MmPerMillivolt is double known ? $" by {SquareMm / known} mV" : $"; {gain.Label}";
        return (string.Concat(shapes.Select(Figure)), $"a large square is {1000 * SquareMm / mmPerSecond:0} ms{height}");
    }
}
