using EcgReservoir.Detectors;
using EcgReservoir.Numerics;
using EcgReservoir.Reports.Plotting;
using EcgReservoir.Reports.Text;
using EcgReservoir.Research.Scoring;
using EcgReservoir.Reservoirs;
using OxyPlot;

namespace EcgReservoir.Research.Reproduction.Memory;

/// <summary>The paper's two feedback ratios.</summary>
internal readonly record struct Ratios(double Beta, double Gamma)
{
    public static Ratios Paper { get; } = new(DelayReservoirOptions.PaperBeta, DelayReservoirOptions.PaperGamma);

    public string Label => $"β = {Numbers.Plain(Beta)}, γ = {Numbers.Plain(Gamma)}";

    public string Id => $"beta-{Numbers.Plain(Beta)}.gamma-{Numbers.Plain(Gamma)}";

    public static Ratios[] Grid(IEnumerable<double> betas, IEnumerable<double> gammas) =>
        [.. betas.SelectMany(beta => gammas.Select(gamma => new Ratios(beta, gamma)))];

    /// <summary>The detector's reservoir at these ratios, in the linear region where the paper measures memory.</summary>
    public DelayReservoirOptions LinearReservoir(int seed) =>
        new DelayOptions { Beta = Beta, Gamma = Gamma, LinearNode = true, InputBias = 0, Seed = seed }.ToReservoir();

    public static PlotModel HeatMap(double[] betas, double[] gammas, string title, Func<Ratios, double> value)
    {
        var cells = new double[betas.Length, gammas.Length];
        foreach (Ratios ratios in Grid(betas, gammas))
        {
            cells[Array.IndexOf(betas, ratios.Beta), Array.IndexOf(gammas, ratios.Gamma)] = value(ratios);
        }

        return Plots.HeatMap("β, feedback over input", betas, "γ, second line over first", gammas, title, cells);
    }
}

/// <summary>Memory capacity over β and γ, and how it depends on the way it is measured.</summary>
internal sealed class CapacityMap
{
    public const double Cutoff = 1e-14;

    private const int PlottedLags = 200;

    private const string Protocol = "400 nodes, linear node, double precision. 4,000 random ±1 inputs, 75% for training; the squared "
        + "test correlation is summed over lags 1 to 600, where chance adds about 0.6. "
        + "Ridge by QR, with a cut-off of 1e-14 of the states' norm.";

    private static readonly double[] Betas = [0.1, 0.3, 1, 3, Ratios.Paper.Beta, 30, 100];
    private static readonly double[] Gammas = [0.01, 0.1, 1, Ratios.Paper.Gamma, 10, 100];

    private readonly Dictionary<Ratios, MemoryCapacity> _capacities;
    private readonly ResultRow[] _variants;

    public CapacityMap(int seed, Work work)
    {
        Ratios[] grid = Ratios.Grid(Betas, Gammas);
        _capacities = grid.Zip(work.Part(0, 0.85).Map(grid, ratios => MemoryCapacity.Of(ratios.LinearReservoir(seed), Cutoff)))
            .ToDictionary();

        DelayReservoirOptions linear = Ratios.Paper.LinearReservoir(seed);
        (string Id, string Label, DelayReservoirOptions Options, double Cutoff)[] variants =
        [
            ("cutoff-1e-4", "Paper's β and γ, cut-off 1e-4", linear, 1e-4),
            ("cutoff-1e-8", "Paper's β and γ, cut-off 1e-8", linear, 1e-8),
            ("cutoff-1e-16", "Paper's β and γ, cut-off 1e-16", linear, 1e-16),
            ("solver", "Paper's β and γ, analogue delay lines", linear with { SolverSubSteps = 2, ContinuousFeedback = true }, Cutoff),
            ("mackey-glass", "The detector's Mackey-Glass node", new DelayOptions { Seed = seed }.ToReservoir(), Cutoff),
        ];
        _variants = work.Part(0.85, 1).Map(variants, variant =>
            Row($"memory.capacity.{variant.Id}", variant.Label, MemoryCapacity.Of(variant.Options, variant.Cutoff).Total));
    }

    public static ResultColumn Column { get; } = new("capacity", "Capacity", 1);

    public double this[Ratios ratios] => _capacities[ratios].Total;

    public IEnumerable<ResultTable> Tables()
    {
        Ratios highest = _capacities.Keys.MaxBy(ratios => this[ratios]);
        ResultRow[] rows =
        [
            Row("memory.capacity", $"Paper's {Ratios.Paper.Label}", this[Ratios.Paper]),
            Row("memory.capacity.highest", "Highest over β and γ", this[highest]),
            .. _variants,
        ];
        yield return new("Memory capacity", Protocol, [Column], rows)
        {
            Notes = [$"The highest is at {highest.Label}; the paper's highest is under 130. It does not state its regularisation."],
        };

        IEnumerable<ResultRow> all = _capacities.Keys.Select(ratios => Row($"memory.capacity.{ratios.Id}", ratios.Label, this[ratios]));
        yield return new("Memory capacity over β and γ", Protocol, [Column], [.. all]) { IsDetail = true };
    }

    public IEnumerable<Figure> Figures()
    {
        PlotModel byBeta = ByLag("beta", [0.3, 3, Ratios.Paper.Beta, 100], beta => Ratios.Paper with { Beta = beta });
        PlotModel byGamma = ByLag("gamma", [0.01, 1, Ratios.Paper.Gamma, 100], gamma => Ratios.Paper with { Gamma = gamma });
        return
        [
            new("memory-by-lag-beta", "Recall of past bits by lag as β changes, at the paper's γ.", byBeta),
            new("memory-by-lag-gamma", "Recall of past bits by lag as γ changes, at the paper's β.", byGamma),
            new("memory-heat-map", "Memory capacity over β and γ.", Ratios.HeatMap(Betas, Gammas, "Capacity", ratios => this[ratios])),
        ];
    }

    private static ResultRow Row(string id, string label, double capacity) =>
        new(id, label, new Dictionary<string, double> { [Column.Key] = capacity });

    private PlotModel ByLag(string name, double[] values, Func<double, Ratios> ratiosAt) => values.Aggregate(
        Plots.Create("Lag (samples)", "Squared correlation"),
        (plot, value) => plot.AddLine(
            $"{name} {Numbers.Plain(value)}",
            _capacities[ratiosAt(value)].ByLag.Take(PlottedLags).Select((recall, index) => (index + 1.0, recall))));
}
