using EcgReservoir.Datasets;
using EcgReservoir.Detectors.Delay;
using EcgReservoir.Research.Scoring;

namespace EcgReservoir.Research.Reproduction.Memory;

/// <summary>The delay paper's studies of its reservoir, and NARMA-10. None of them reads DS2.</summary>
internal sealed class MemoryStudy : IStudy
{
    public string Name => "memory";

    public string Title => "Memory of the delay reservoir (Liang et al., 2022)";

    public IReadOnlyList<string> Databases { get; } = [MitBih.Database];

    public StudyResult Run(StudyContext context)
    {
        LabelledRecord[] records = context.Load(MitBih.Database, MitBih.Ds1);
        var capacities = new CapacityMap(context.Seed, context.Work.Part(0, 0.27));
        var lookBack = new LookBack(records, capacities, context.Seed, context.Work.Part(0.27, 0.3));
        var sweeps = new DetectionSweeps(records, capacities, context.Seed, context.Work.Part(0.3, 0.9));
        ResultTable narma = Narma10.Table(context.Seed, context.Work.Part(0.9, 1));
        return new StudyResult(
            [.. capacities.Tables(), lookBack.Table(), .. sweeps.Tables(), Footprint(sweeps.Fit.Readout), narma],
            context.WantsFigures ? [.. capacities.Figures(), .. lookBack.Figures(), .. sweeps.Figures()] : []);
    }

    private static ResultTable Footprint(DelayReadout readout)
    {
        const int DelayLines = 2;
        static ResultRow Row(string id, string label, int values, int bytesEach) =>
            new(id, label, new Dictionary<string, double> { ["values"] = values, ["kib"] = values * bytesEach / 1024.0 });

        int nodes = readout.Weights.Length;
        return new ResultTable(
            "Parameters and memory for inference",
            "The paper counts the readout weights and one output value as doubles; its mask and delay lines are analogue.",
            [new("values", "Values", 0), new("kib", "KiB")],
            [
                Row("memory.footprint", "As the paper counts", nodes + 1, sizeof(double)),
                Row("memory.footprint.lasso", "Only the weights that the lasso keeps", readout.KeptWeights + 1, sizeof(double)),
                Row("memory.footprint.software", "Floats: weights, mask and delay lines", (2 + DelayLines) * nodes, sizeof(float)),
            ])
        {
            Notes = ["The paper prints 3.13 MB, but 401 values of 8 bytes are 3.13 KiB."],
        };
    }
}
