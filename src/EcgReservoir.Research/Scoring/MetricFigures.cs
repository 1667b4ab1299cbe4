using EcgReservoir.Evaluation;

namespace EcgReservoir.Research.Scoring;

/// <summary>Metrics under the keys that JSON and CSV use.</summary>
internal static class MetricFigures
{
    /// <summary>se, ppv, sp, acc and f1, each after <paramref name="prefix"/>.</summary>
    public static Dictionary<string, double> Percentages(this Metrics metrics, string prefix = "") => new()
    {
        [prefix + "se"] = metrics.Sensitivity,
        [prefix + "ppv"] = metrics.PositivePredictivity,
        [prefix + "sp"] = metrics.Specificity,
        [prefix + "acc"] = metrics.Accuracy,
        [prefix + "f1"] = metrics.F1,
    };

    /// <summary>The percentages with tp, fn, fp and tn.</summary>
    public static Dictionary<string, double> WithCounts(this Metrics metrics) => new(metrics.Percentages())
    {
        ["tp"] = metrics.TruePositives,
        ["fn"] = metrics.FalseNegatives,
        ["fp"] = metrics.FalsePositives,
        ["tn"] = double.IsNaN(metrics.Accuracy) ? double.NaN : metrics.TrueNegatives,
    };
}
