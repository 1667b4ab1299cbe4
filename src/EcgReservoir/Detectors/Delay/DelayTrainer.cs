using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Delay;

/// <summary>How the training records score at one threshold, each under a readout that was fitted without it.</summary>
internal sealed record ThresholdScore(double Threshold, ConfusionMatrix Gross)
{
    public Metrics Veb { get; } = Gross.VebOnly;
}

/// <summary>A readout, with the cross-validation behind its threshold.</summary>
internal sealed record DelayFit(DelayReadout Readout, ThresholdScore HeldOut, IReadOnlyList<ThresholdScore> Curve);

/// <summary>
/// Fits the lasso to the labels, adds the rows that this first fit gets wrong on held-out records, fits again, and takes the
/// threshold with the best held-out F1. Each fold of records has its own Gram matrix, so leaving one out is a subtraction.
/// </summary>
internal sealed class DelayTrainer
{
    private const int MaxFolds = 11;
    private const int Thresholds = 60;
    private const double LowestThreshold = 0.005;

    // F1 is flat near its best, so a mean over neighbouring thresholds finds the middle of the plateau.
    private const int SmoothingReach = 2;

    private readonly DelayOptions _options;
    private readonly TrainingRecord[] _records;
    private readonly int[] _folds;
    private NormalEquations[] _foldEquations = [];

    private DelayTrainer(DelayOptions options, IReadOnlyList<LabelledRecord> records, Work work)
    {
        _options = options;
        _records = work.Map(records, record => new TrainingRecord(record, options));
        _folds = [.. Enumerable.Range(0, Math.Min(MaxFolds, records.Count))];
    }

    public static DelayFit Fit(DelayOptions options, IReadOnlyList<LabelledRecord> records, Work work)
    {
        double otherLabel = OtherLabel(records);
        var trainer = new DelayTrainer(options, records, work.Part(0, 0.05));
        trainer.AddRows(index => trainer._records[index].LabelRows(otherLabel), work.Part(0.05, 0.4));
        if (options.HardNegativeWeight > 0 || options.HardPositiveWeight > 0)
        {
            List<Spike>[] first = trainer.HeldOutSpikes(work.Part(0.4, 0.6));
            double firstThreshold = BestThreshold(trainer.Curve(first, work.Quiet));
            trainer.AddRows(index => trainer._records[index].HardRows(first[index], firstThreshold, otherLabel), work.Part(0.6, 0.8));
        }

        List<Spike>[] spikes = trainer.HeldOutSpikes(work.Part(0.8, 1));
        ThresholdScore[] curve = trainer.Curve(spikes, work.Quiet);
        double threshold = options.Threshold > 0 ? options.Threshold : BestThreshold(curve);
        double[] weights = trainer.Solve(NormalEquations.Sum(trainer._foldEquations));
        return new DelayFit(new DelayReadout(weights, threshold), trainer.Score(spikes, threshold), curve);
    }

    /// <summary>The paper's −(n₁ + n₂)/n₂, on a scale where its (n₁ + n₂)/n₁ is 1.</summary>
    private static double OtherLabel(IReadOnlyList<LabelledRecord> records)
    {
        double ventricular = records.Sum(record => record.Beats.Count(beat => beat.Class == BeatClass.Ventricular));
        double others = records.Sum(record => record.Beats.Count) - ventricular;
        return ventricular > 0
            ? -ventricular / Math.Max(others, ventricular)
            : throw Fault.Of(
                EcgDataReason.UnfitForTraining,
                "The training records have no ventricular beat for the delay detector to learn from; add some that do.");
    }

    private static double BestThreshold(ThresholdScore[] curve)
    {
        double Smoothed(int centre) => Enumerable.Range(centre - SmoothingReach, (2 * SmoothingReach) + 1)
            .Sum(index => curve[Math.Clamp(index, 0, curve.Length - 1)].Veb.F1);
        return curve[Enumerable.Range(0, curve.Length).MaxBy(Smoothed)].Threshold;
    }

    private void AddRows(Func<int, IEnumerable<TrainingRow>> rowsOfRecord, Work work) => _foldEquations = work.Map(_folds, fold =>
    {
        var gram = new GramAccumulator<double>(_options.Nodes + 2, work.Serial);
        for (int index = fold; index < _records.Length; index += _folds.Length)
        {
            _records[index].Accumulate(rowsOfRecord(index), gram);
        }

        var added = new NormalEquations(gram.ToMatrix(), _options.Nodes, 1);
        return _foldEquations.Length == 0 ? added : NormalEquations.Sum([_foldEquations[fold], added]);
    });

    /// <summary>A single record cannot be held out, and is scored by its own fit.</summary>
    private List<Spike>[] HeldOutSpikes(Work work)
    {
        var all = NormalEquations.Sum(_foldEquations);
        double[][] weights = work.Quiet.Map(_folds, fold => Solve(_folds.Length > 1 ? all.Without(_foldEquations[fold]) : all));
        return work.Map([.. _records.Index()], record => record.Item.Spikes(weights[record.Index % _folds.Length]));
    }

    private double[] Solve(NormalEquations equations)
    {
        double[] solution = Lasso.Solve(equations, _options.Penalty * Lasso.MaxPenalty(equations));
        return (_options.WeightBits > 0 ? WeightQuantiser.Round(equations, solution, _options.WeightBits) : solution)[..^1];
    }

    private ThresholdScore[] Curve(List<Spike>[] spikes, Work work) => work.Map(
        [.. Enumerable.Range(0, Thresholds)], step => Score(spikes, Math.Pow(LowestThreshold, 1 - (step / (Thresholds - 1.0)))));

    private ThresholdScore Score(List<Spike>[] spikes, double threshold) =>
        new(threshold, ConfusionMatrix.Sum(_records.Select((record, index) => record.Score(spikes[index], threshold))));
}
