using EcgReservoir.Reports.Text;

namespace EcgReservoir.Research.Reproduction;

/// <summary>A study that has run.</summary>
internal sealed record StudyOutcome(IStudy Study, StudyResult Result)
{
    /// <summary>The papers behind the published figures in its tables.</summary>
    public IEnumerable<string> Sources => Result.Tables.SelectMany(table => table.Rows)
        .Select(row => PublishedFigures.ByRowId.GetValueOrDefault(row.Id)?.Source).OfType<string>().Distinct();

    /// <summary>The credit for the databases that these studies used.</summary>
    public static string CreditsOf(IEnumerable<StudyOutcome> outcomes) =>
        Credits.Of([.. outcomes.SelectMany(outcome => outcome.Study.Databases)]);
}
