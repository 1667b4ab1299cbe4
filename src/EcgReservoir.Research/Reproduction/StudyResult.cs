using EcgReservoir.Research.Scoring;
using OxyPlot;

namespace EcgReservoir.Research.Reproduction;

/// <summary>What a study found. Figures are made only when <see cref="StudyContext.WantsFigures"/> is set.</summary>
internal sealed record StudyResult(IReadOnlyList<ResultTable> Tables, IReadOnlyList<Figure> Figures);

/// <summary>A plot for the report, saved as <c>Id.svg</c>.</summary>
internal sealed record Figure(string Id, string Caption, PlotModel Plot, int WidthPixels = 760, int HeightPixels = 340);
