using EcgReservoir.Evaluation;
using EcgReservoir.Reports.Plotting;
using EcgReservoir.Research.Scoring;
using OxyPlot;

namespace EcgReservoir.Research.Reproduction.Comparison;

/// <summary>What each classifier would score with another threshold on its beats' scores: one plot for each kind of beat.</summary>
internal sealed class PrecisionRecallCurves
{
    private const int PointsPerCurve = 400;

    private readonly Dictionary<string, PlotModel> _plots = [];
    private int _detectors;

    /// <summary>Se and +P in percent, from the strictest threshold to the most lenient. Beats of equal score enter together.</summary>
    /// <param name="calls">How strongly each detection is called positive, and whether it is positive.</param>
    /// <param name="positives">The positive reference beats, missed ones included.</param>
    public static List<(double Se, double Ppv)> Curve(IEnumerable<(double Strength, bool IsPositive)> calls, long positives)
    {
        List<(double, double)> points = [];
        long right = 0;
        long all = 0;
        ILookup<double, bool> byStrength = calls.ToLookup(call => call.Strength, call => call.IsPositive);
        foreach (IGrouping<double, bool> tied in byStrength.OrderByDescending(tied => tied.Key))
        {
            right += tied.Count(isPositive => isPositive);
            all += tied.Count();
            points.Add((100.0 * right / positives, 100.0 * right / all));
        }

        return points;
    }

    public void Add(IBeatDetector detector, IReadOnlyList<DetectorRun> runs)
    {
        var gross = ConfusionMatrix.Sum(runs.Select(run => run.Matrix));
        OxyColor colour = Plots.Palette[_detectors++ % Plots.Palette.Count];
        foreach (MetricView view in MetricView.WithAbnormal(detector.Classes).Where(view => view != MetricView.Qrs))
        {
            Metrics shipped = view.Of(gross);
            List<(double, double)> curve =
                Curve(runs.SelectMany(run => Calls(detector, view, run)), shipped.TruePositives + shipped.FalseNegatives);
            if (!_plots.TryGetValue(view.Heading, out PlotModel? plot))
            {
                _plots[view.Heading] = plot = Plots.Create("Sensitivity (%)", "Positive predictivity (%)").WithXRange(0, 101)
                    .WithYRange(0, 102);
            }

            plot.AddLine(detector.Name, Thin(curve), colour)
                .AddScatter(null, [(shipped.Sensitivity, shipped.PositivePredictivity)], colour, 4.5);
        }
    }

    public List<Figure> ToFigures() =>
    [
        .. _plots.Select(plot => new Figure(
            $"precision-recall-{plot.Key.ToLowerInvariant()}",
            $"{plot.Key} beats of DS2 from the raw signal: precision against recall as the threshold on the beats' scores moves. "
                + "A dot marks each detector as shipped.",
            plot.Value,
            HeightPixels: 420)),
    ];

    private static IEnumerable<(double Strength, bool IsPositive)> Calls(IBeatDetector detector, MetricView view, DetectorRun run)
    {
        // A weak N speaks for this kind of beat only if the detector has no other class to give.
        bool weakNormalsCount = detector.Classes.All(beatClass => beatClass == BeatClass.Normal || view.Positive.Contains(beatClass));
        foreach (BeatPair pair in Ec57Scorer.Match(run.Record, run.Beats).Where(pair => !pair.IsMissed))
        {
            Beat beat = run.Beats[pair.Test];
            BeatClass reference = pair.IsExtra ? BeatClass.Normal : run.Record.Beats[pair.Reference].Class;
            bool called = view.Positive.Contains(beat.Class);
            if ((called || weakNormalsCount) && !view.Excused.Contains(reference))
            {
                yield return (called ? 1 + beat.Score : -beat.Score, view.Positive.Contains(reference));
            }
        }
    }

    private static IEnumerable<(double, double)> Thin(List<(double Se, double Ppv)> curve)
    {
        const double step = 200.0 / PointsPerCurve;
        (double Se, double Ppv) last = (double.NegativeInfinity, 0);
        foreach ((int index, (double Se, double Ppv) point) in curve.Index())
        {
            if (Math.Abs(point.Se - last.Se) + Math.Abs(point.Ppv - last.Ppv) >= step || index == curve.Count - 1)
            {
                yield return last = point;
            }
        }
    }
}
