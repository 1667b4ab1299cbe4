using EcgReservoir.Detectors;
using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Scoring;

namespace EcgReservoir.Research.Reproduction.Platanh;

/// <summary>Each trial's scores with the three activations, and with PLAtanh in fixed point too.</summary>
internal sealed class NetworkScores(IReadOnlyList<NetworkTrial> trials, PlatanhOptions options, Work work)
{
    private readonly Perceptron[] _networks = work.Map(trials, trial => trial.Train(options, Activation.PlaTanh, work.Serial));

    public ConfusionMatrix[] FixedPoint(int fractionBits) =>
        Each(trial => trials[trial].ScoreInFixedPoint(_networks[trial], options with { FractionBits = fractionBits }));

    public Metrics GrossInFixedPoint(int fractionBits) => Gross(FixedPoint(fractionBits));

    public Metrics GrossInFloatingPoint() => Gross(Each(trial => trials[trial].ScoreInFloatingPoint(_networks[trial])));

    /// <summary>The rows <c>id</c>, <c>id.float</c>, <c>id.tanh</c> and <c>id.relu</c>.</summary>
    public ResultRow[] Rows(string id) =>
    [
        ScoreRows.Row(id, "PLAtanh, fixed point", GrossInFixedPoint(options.FractionBits)),
        ScoreRows.Row($"{id}.float", "PLAtanh, floating point", GrossInFloatingPoint()),
        ScoreRows.Row($"{id}.tanh", "tanh and softmax", GrossWith(Activation.Tanh)),
        ScoreRows.Row($"{id}.relu", "ReLU and softmax", GrossWith(Activation.Relu)),
    ];

    private static Metrics Gross(ConfusionMatrix[] scores) => ConfusionMatrix.Sum(scores).Abnormal;

    private Metrics GrossWith(Activation activation) =>
        Gross(Each(trial => trials[trial].ScoreInFloatingPoint(trials[trial].Train(options, activation, work.Serial))));

    private ConfusionMatrix[] Each(Func<int, ConfusionMatrix> score) => work.Map([.. Enumerable.Range(0, trials.Count)], score);
}
