using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;

namespace EcgReservoir.Research.Scoring;

/// <summary>How much a gross figure owes to the choice of records, since beats of one record are far from independent.</summary>
internal static class Bootstrap
{
    public const int Resamples = 2000;

    /// <summary>
    /// The 2.5th and 97.5th percentiles of Se, +P and F1 over record sets drawn with replacement, as se_low, se_high and so on.
    /// </summary>
    public static Dictionary<string, double> Intervals(Scorecard scores, MetricView view, int seed)
    {
        var random = new SeededRandom(seed, "bootstrap");
        Metrics Resample() =>
            view.Of(ConfusionMatrix.Sum(scores.Records.Select(_ => scores.Records[random.NextInt(scores.Records.Count)].Matrix)));
        Metrics[] resamples = [.. Enumerable.Range(0, Resamples).Select(_ => Resample())];

        Dictionary<string, double> bounds = [];
        void Add(string key, Func<Metrics, double> figure)
        {
            double[] sorted = [.. resamples.Select(figure).Where(double.IsFinite).Order().DefaultIfEmpty(double.NaN)];
            bounds[$"{key}_low"] = sorted[(int)(0.025 * sorted.Length)];
            bounds[$"{key}_high"] = sorted[(int)(0.975 * sorted.Length)];
        }

        Add("se", metrics => metrics.Sensitivity);
        Add("ppv", metrics => metrics.PositivePredictivity);
        Add("f1", metrics => metrics.F1);
        return bounds;
    }
}
