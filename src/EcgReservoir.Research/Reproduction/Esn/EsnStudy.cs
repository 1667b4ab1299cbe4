using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Esn;
using EcgReservoir.Numerics;
using EcgReservoir.Reports.Plotting;
using EcgReservoir.Research.Scoring;
using OxyPlot;

namespace EcgReservoir.Research.Reproduction.Esn;

/// <summary>Trains an ensemble on each lead of DS1, and scores it on DS2 by the paper's protocol and from the raw signal.</summary>
internal sealed class EsnStudy : IStudy
{
    private const string PaperProtocol =
        "Trained on DS1, tested on DS2 (patients not seen). Beats given by the reference, whole records, gross. " +
        "V and F are positive, N and S negative, Q left out.";

    private const string RawProtocol =
        "Trained on DS1, tested on DS2 (patients not seen), MLII. Beats detected from the raw signal by Pan-Tompkins, EC57 from minute 5.";

    public string Name => "esn";

    public string Title => "Ring echo state network (Alfaras, Soriano and Ortín, 2019)";

    public IReadOnlyList<string> Databases { get; } = [MitBih.Database];

    public StudyResult Run(StudyContext context)
    {
        var options = new EsnOptions { Seed = context.Seed };
        LabelledRecord[] training = context.Load(MitBih.Database, MitBih.Ds1);
        LabelledRecord[] test = context.Load(MitBih.Database, MitBih.Ds2);
        EsnDetector detector = Train(options, training, context.Work.Part(0, 0.27));
        var first = new EnsembleTrial(detector, test, context.Work.Part(0.27, 0.3));
        Scorecard raw = Scorecard.OfDetector(detector, test, context.Work.Part(0.3, 0.4));

        // The paper's least squares, with just enough penalty for single precision.
        EsnOptions plainOptions = options with { RidgePenalty = 1e-7, Threshold = 0.5, ShiftJitterSamples = 0, LogIntervalJitter = 0 };
        var plain = new EnsembleTrial(Train(plainOptions, training, context.Work.Part(0.4, 0.67)), test, context.Work.Part(0.67, 0.7));

        // Cross-validation over DS1's second leads chose these, as it chose the defaults over MLII.
        EsnOptions secondOptions = options with { RidgePenalty = 1e-5, Threshold = 0.4 };
        EsnDetector secondDetector = Train(secondOptions, LoadSecondLead(context, MitBih.Ds1), context.Work.Part(0.7, 0.97));
        var second = new EnsembleTrial(secondDetector, LoadSecondLead(context, MitBih.Ds2), context.Work.Part(0.97, 1));

        Variant[] variants =
        [
            new("esn.ds2.mlii", "MLII", first),
            new("esn.ds2.mlii.plain", "MLII, plain fit", plain),
            new("esn.ds2.v1", "Second lead", second),
        ];
        ResultRow[] rawRows = ScoreRows.GrossAndAverage("esn.ds2.raw", "VEB", raw, MetricView.Veb);
        ResultTable[] tables =
        [
            new("Ventricular and fusion beats", PaperProtocol, ResultColumn.Aami, [.. variants.SelectMany(Rows)])
            {
                Notes =
                [
                    "A single network's figures are the means over the ensemble's members. The second lead is mostly V1.",
                    "The plain fit is the paper's: least squares with no jitter in training, here with a threshold of 0.5.",
                ],
            },
            new("VEB detection from the raw signal", RawProtocol, ResultColumn.Aami, rawRows),
            ScoreRows.Confusion("esn.ds2.raw.confusion", "Beat by beat", RawProtocol, raw.Gross, detector.Classes),
            ScoreRows.PerRecord("esn.ds2.raw", "VEB detection by record", RawProtocol, raw, MetricView.Veb),
        ];
        return new StudyResult(tables, context.WantsFigures ? [SizeFigure(variants)] : []);
    }

    private static EsnDetector Train(EsnOptions options, LabelledRecord[] records, Work work) =>
        (EsnDetector)DetectorKinds.Of(options).Train(options, records, work);

    /// <summary>The lead that is not MLII: the second signal, except in record 114.</summary>
    private static LabelledRecord[] LoadSecondLead(StudyContext context, IReadOnlyList<string> names) =>
    [
        .. context.Load(MitBih.Database, names, lead: "1").Select(record =>
            record.Signal.Lead == "MLII" ? context.Load(MitBih.Database, [Path.GetFileName(record.Name)], lead: "0")[0] : record),
    ];

    private static ResultRow[] Rows(Variant variant) =>
    [
        ScoreRows.Row(variant.Id, $"{variant.Label}, {variant.Trial.MemberCount} networks", variant.Trial.Ensemble),
        ScoreRows.Row($"{variant.Id}.single", $"{variant.Label}, single network", variant.Trial.MeanOfSize(1)),
    ];

    private static Figure SizeFigure(Variant[] variants)
    {
        int members = variants[0].Trial.MemberCount;
        PlotModel plot = Plots.Create("Networks in the ensemble", "F1 (%)").WithXRange(0, members + 1);
        foreach (((string id, string label, EnsembleTrial trial), OxyColor colour) in variants.Zip([Plots.Blue, Plots.Green, Plots.Red]))
        {
            IEnumerable<int> sizes = Enumerable.Range(1, members).Where(size => members % size == 0);
            plot.AddLine(label, sizes.Select(size => ((double)size, trial.MeanOfSize(size).F1)), colour, markers: true);
            if (PublishedFigures.Of(id).TryGetValue("f1", out double ensembleF1))
            {
                (double, double)[] published = [(1, PublishedFigures.Of($"{id}.single")["f1"]), (members, ensembleF1)];
                plot.AddScatter($"{label}, published", published, colour, size: 5, MarkerType.Cross);
            }
        }

        const string Caption = "F1 on DS2 against ensemble size, by the paper's protocol: the mean over disjoint ensembles of each size.";
        return new Figure("esn-ensemble-size", Caption, plot);
    }

    private sealed record Variant(string Id, string Label, EnsembleTrial Trial);
}
