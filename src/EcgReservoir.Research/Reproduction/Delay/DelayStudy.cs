using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Delay;
using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;
using EcgReservoir.Research.Scoring;

namespace EcgReservoir.Research.Reproduction.Delay;

/// <summary>The delay paper's result table, and what each departure from the paper and each hardware limit does to it.</summary>
internal sealed class DelayStudy : IStudy
{
    private const string Protocol = "Trained on DS1, tested on DS2 (unseen patients), lead MLII. Beats are detected from the raw signal "
        + "and scored by EC57 from minute 5; other beats that draw no spike are the true negatives.";

    private const string HeldOutNote =
        "Held out: each DS1 record is scored from 0 s by a readout fitted without it. It sets the threshold.";

    private const string ShippedNote = "The paper's method has a fixed threshold and one fit. The shipped model adds a threshold floor "
        + "and hard examples, which won on held-out DS1; DS2 is not used for choosing, so they stay although they lose here.";

    private static readonly ResultColumn Kept = new("weights_kept", "Weights kept", 0);
    private static readonly ResultColumn HeldOutF1 = new("held_out_f1", "F1, DS1 held out");

    private static readonly Variant[] Variants =
    [
        new("fixed-threshold", "Fixed threshold, as in the paper", options => options with { FloorGain = 0 }),
        new("one-fit", "No hard examples, as in the paper", OneFit),
        new("linear-node", "Linear node", options => options with { LinearNode = true }),
        new("8-bit", "8-bit weights", options => options with { WeightBits = 8 }),
        new("noise", "Node noise of 0.0001", options => options with { NodeNoise = 1e-4 }),
    ];

    public string Name => "delay";

    public string Title => "Delay reservoir (Liang et al., 2022)";

    public IReadOnlyList<string> Databases { get; } = [MitBih.Database];

    public StudyResult Run(StudyContext context)
    {
        LabelledRecord[] training = context.Load(MitBih.Database, MitBih.Ds1);
        LabelledRecord[] test = context.Load(MitBih.Database, MitBih.Ds2);
        var options = new DelayOptions { Seed = context.Seed };
        DelayOptions paperOptions = OneFit(options) with { FloorGain = 0 };
        Work Share(int run) => context.Work.Part(run / (Variants.Length + 2.0), (run + 1) / (Variants.Length + 2.0));

        Trial paper = Trial.Run(paperOptions, training, test, Share(0));
        Trial shipped = Trial.Run(options, training, test, Share(1));
        ResultRow[] variants = [.. Variants.Select((variant, index) =>
            Trial.Run(variant.Change(options), training, test, Share(index + 2)).Row($"delay.ds2.{variant.Id}", variant.Label))];

        Metrics fromStart = Scorecard.OfDetector(paper.Detector, test, context.Work.Quiet, TimeSpan.Zero).Gross.VebOnly;
        ResultRow[] rows =
        [
            paper.Row("delay.ds2", "The paper's method, gross"),
            ScoreRows.Row("delay.ds2.average", "The paper's method, average", paper.Scores.Average(MetricView.VebOnly)),
            ScoreRows.Row("delay.ds2.whole", "The paper's method from 0 s", fromStart) with { Protocol = "With the first five minutes." },
            shipped.Row("delay.ds2.shipped", "The shipped model, gross"),
        ];
        string kept = FormattableString.Invariant(
            $"In the paper's method, the lasso keeps {paper.Fit.Readout.KeptWeights} of the {options.Nodes} weights.");
        ResultColumn[] variantColumns = [ResultColumn.Se, ResultColumn.Ppv, ResultColumn.F1, HeldOutF1, Kept];
        ResultTable[] tables =
        [
            new("Ventricular ectopic beats", Protocol, [.. ResultColumn.Aami, HeldOutF1, Kept], rows)
            {
                Notes = [kept, ShippedNote, HeldOutNote],
            },
            new("Variants of the shipped model, each trained anew", Protocol, variantColumns, variants),
            ScoreRows.PerRecord("delay.ds2", "The paper's method by record", Protocol, paper.Scores, MetricView.VebOnly),
        ];
        return new StudyResult(tables, context.WantsFigures ? DelayFigures.Of(paperOptions, paper.Fit, test) : []);
    }

    private static DelayOptions OneFit(DelayOptions options) => options with { HardNegativeWeight = 0, HardPositiveWeight = 0 };

    private sealed record Variant(string Id, string Label, Func<DelayOptions, DelayOptions> Change);

    private sealed record Trial(DelayFit Fit, IBeatDetector Detector, Scorecard Scores)
    {
        public static Trial Run(DelayOptions options, LabelledRecord[] training, LabelledRecord[] test, Work work)
        {
            DelayFit fit = DelayTrainer.Fit(options, training, work.Part(0, 0.85));
            IBeatDetector detector =
                new DelayKind().Assemble(options, [.. training.Select(record => record.Name)], fit.Readout.ToWeights());
            return new Trial(fit, detector, Scorecard.OfDetector(detector, test, work.Part(0.85, 1)));
        }

        public ResultRow Row(string id, string label) =>
            ScoreRows.Row(id, label, Scores.Gross.VebOnly, (Kept.Key, Fit.Readout.KeptWeights), (HeldOutF1.Key, Fit.HeldOut.Veb.F1));
    }
}
