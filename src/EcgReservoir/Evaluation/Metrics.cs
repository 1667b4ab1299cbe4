using System.Text.Json.Serialization;

namespace EcgReservoir.Evaluation;

/// <summary>How well one kind of beat was found. Figures are in percent, and NaN where they are undefined.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record Metrics
{
    /// <summary>Restores figures that were saved. <see cref="ConfusionMatrix"/> computes them.</summary>
    [JsonConstructor]
    public Metrics(
        long truePositives, long falseNegatives, long falsePositives, long trueNegatives,
        double sensitivity, double positivePredictivity, double specificity, double accuracy, double f1)
    {
        TruePositives = truePositives;
        FalseNegatives = falseNegatives;
        FalsePositives = falsePositives;
        TrueNegatives = trueNegatives;
        Sensitivity = sensitivity;
        PositivePredictivity = positivePredictivity;
        Specificity = specificity;
        Accuracy = accuracy;
        F1 = f1;
    }

    /// <param name="truePositives">Positive beats that were called positive.</param>
    /// <param name="falseNegatives">Positive beats that were missed or called negative.</param>
    /// <param name="falsePositives">Wrong positive calls.</param>
    /// <param name="trueNegatives">Null where there are no negatives, as in finding beats.</param>
    internal Metrics(long truePositives, long falseNegatives, long falsePositives, long? trueNegatives = null)
    {
        TruePositives = truePositives;
        FalseNegatives = falseNegatives;
        FalsePositives = falsePositives;
        TrueNegatives = trueNegatives ?? 0;
        Sensitivity = Percent(truePositives, falseNegatives);
        PositivePredictivity = Percent(truePositives, falsePositives);
        F1 = Percent(2 * truePositives, falseNegatives + falsePositives);
        Specificity = trueNegatives is null ? double.NaN : Percent(TrueNegatives, falsePositives);
        Accuracy = trueNegatives is null ? double.NaN : Percent(truePositives + TrueNegatives, falseNegatives + falsePositives);
    }

    /// <summary>TP: beats of this kind that were found as such.</summary>
    public long TruePositives { get; }

    /// <summary>FN: beats of this kind that were missed or called something else.</summary>
    public long FalseNegatives { get; }

    /// <summary>FP: detections that were wrongly called this kind.</summary>
    public long FalsePositives { get; }

    /// <summary>TN: detections that were rightly called something else. It is 0 for QRS detection, which has no negatives.</summary>
    public long TrueNegatives { get; }

    /// <summary>Se: TP / (TP + FN).</summary>
    public double Sensitivity { get; }

    /// <summary>+P: TP / (TP + FP).</summary>
    public double PositivePredictivity { get; }

    /// <summary>Sp: TN / (TN + FP). NaN for QRS detection.</summary>
    public double Specificity { get; }

    /// <summary>Acc: (TP + TN) / (TP + TN + FP + FN). NaN for QRS detection.</summary>
    public double Accuracy { get; }

    /// <summary>2 TP / (2 TP + FP + FN), the harmonic mean of Se and +P.</summary>
    public double F1 { get; }

    /// <summary>
    /// EC57's average statistics, in which every record weighs the same: each figure is the mean over the records where it
    /// is defined, and the counts are totals. For gross statistics use <see cref="ConfusionMatrix.Sum"/>.
    /// </summary>
    public static Metrics Average(IEnumerable<Metrics> records)
    {
        ArgumentNullException.ThrowIfNull(records);
        Metrics[] all = [.. records];
        double Mean(Func<Metrics, double> figure) => all.Select(figure).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        return new Metrics(
            all.Sum(record => record.TruePositives),
            all.Sum(record => record.FalseNegatives),
            all.Sum(record => record.FalsePositives),
            all.Sum(record => record.TrueNegatives),
            Mean(record => record.Sensitivity),
            Mean(record => record.PositivePredictivity),
            Mean(record => record.Specificity),
            Mean(record => record.Accuracy),
            Mean(record => record.F1));
    }

    private static double Percent(long right, long wrong) => right + wrong == 0 ? double.NaN : 100.0 * right / (right + wrong);
}
