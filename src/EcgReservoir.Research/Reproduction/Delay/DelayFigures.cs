using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Delay;
using EcgReservoir.Reports.Plotting;
using OxyPlot;

namespace EcgReservoir.Research.Reproduction.Delay;

/// <summary>The reservoir's output over the ECG, for the four records of the paper's figure 7, and the precision-recall curve.</summary>
internal static class DelayFigures
{
    private const double StripSeconds = 12;
    private const double EarliestSeconds = 300;

    // The ECG is drawn in this band under the output.
    private const double EcgTop = -0.6;
    private const double EcgHeight = 1.2;

    private static readonly string[] PaperRecords = ["105", "200", "221", "233"];

    public static Figure[] Of(DelayOptions options, DelayFit fit, IEnumerable<LabelledRecord> test) =>
    [
        .. test.Where(record => PaperRecords.Contains(Path.GetFileName(record.Name))).Select(record => Strip(options, fit.Readout, record)),
        new Figure("delay-precision-recall", "Precision against recall on held-out DS1 records.", PrecisionRecall(fit)),
    ];

    private static PlotModel PrecisionRecall(DelayFit fit)
    {
        static (double, double) Point(ThresholdScore score) => (score.Veb.Sensitivity, score.Veb.PositivePredictivity);
        return Plots.Create("Se (%)", "+P (%)")
            .AddLine("DS1, held out", fit.Curve.Where(score => score.Veb.TruePositives > 0).Select(Point))
            .AddScatter("Chosen threshold", [Point(fit.HeldOut)], size: 5)
            .WithXRange(0, 100)
            .WithYRange(0, 100);
    }

    private static Figure Strip(DelayOptions options, DelayReadout readout, LabelledRecord record)
    {
        double rate = record.Signal.SampleRate;
        double[] reference = [.. record.Beats.Where(beat => beat.Class == BeatClass.Ventricular).Select(beat => beat.Sample / rate)];
        double start = Math.Floor(reference.FirstOrDefault(time => time > EarliestSeconds, EarliestSeconds)) - 2;
        bool IsShown(double seconds) => seconds >= start && seconds < start + StripSeconds;

        float[] input = DelayFrontEnd.InputOf(record.Signal, options);
        var heights = new float[input.Length];
        List<Spike> spikes = SpikeStream.Run(options, readout.Weights, input, heights);
        double TimeOf(long outputSample) => (outputSample - SpikeStream.LagSamples(options)) / PaperFilters.RateHz;

        float[] ecg = [.. record.Signal.Samples.ToArray().Skip((int)(start * rate)).Take((int)(StripSeconds * rate))];
        float top = ecg.DefaultIfEmpty().Max();
        float range = ecg.DefaultIfEmpty().Max() - ecg.DefaultIfEmpty().Min();
        IEnumerable<float> scaledEcg = ecg.Select(value => (float)((value - top) / range * EcgHeight));
        IEnumerable<Spike> detections = spikes.Where(spike => spike.Height > readout.Threshold && IsShown(TimeOf(spike.Peak)));
        PlotModel plot = Plots.Create("Time (s)", "Output")
            .AddLine("Output", heights.Select((height, sample) => (X: TimeOf(sample), (double)height)).Where(point => IsShown(point.X)))
            .AddLine("ECG", Plots.Trace(scaledEcg, 1 / rate, start, EcgTop), Plots.Ink, thickness: 1)
            .AddScatter("Reference V", reference.Where(IsShown).Select(time => (time, EcgTop + 0.1)), Plots.Red, 4)
            .AddScatter(
                "Detection", detections.Select(spike => (TimeOf(spike.Peak), (double)spike.Height)), Plots.Orange, 5, MarkerType.Diamond)
            .AddLevel(readout.Threshold)
            .WithXRange(start, start + StripSeconds);
        string caption = $"Record {record.Name} around its first ventricular beat after minute 5. The output is moved back by its delay, "
            + "the dashed line is the threshold, and the ECG is not to scale.";
        return new Figure($"delay-output-{Path.GetFileName(record.Name)}", caption, plot, HeightPixels: 320);
    }
}
