using EcgReservoir.Models;

namespace EcgReservoir.Research.Scoring;

/// <summary>A table of measurements. Published figures are looked up by row id and printed beside them.</summary>
/// <param name="Title">What the table shows.</param>
/// <param name="Protocol">Data, scoring rules, beats detected or given, and whether the patients were seen in training.</param>
/// <param name="Columns">The measurements; a row may lack some.</param>
/// <param name="Rows">The rows.</param>
internal sealed record ResultTable(string Title, string Protocol, IReadOnlyList<ResultColumn> Columns, IReadOnlyList<ResultRow> Rows)
{
    /// <summary>Sentences printed under the table.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>A long table, such as one row a record. The terminal shows it only with --details.</summary>
    public bool IsDetail { get; init; }
}

/// <summary>One measurement: its key in JSON and CSV, its heading, and the decimals printed.</summary>
internal sealed record ResultColumn(string Key, string Heading, int Decimals = 2)
{
    /// <summary>Whether it depends on the speed of the machine.</summary>
    public bool IsTiming { get; init; }

    public static ResultColumn Se { get; } = new("se", "Se");

    public static ResultColumn Ppv { get; } = new("ppv", "+P");

    public static ResultColumn Sp { get; } = new("sp", "Sp");

    public static ResultColumn Acc { get; } = new("acc", "Acc");

    public static ResultColumn F1 { get; } = new("f1", "F1");

    public static IReadOnlyList<ResultColumn> Aami { get; } = [Se, Ppv, Sp, Acc, F1];

    public static IReadOnlyList<ResultColumn> Counts { get; } = [new("tp", "TP", 0), new("fn", "FN", 0), new("fp", "FP", 0)];

    /// <summary>Whether a user means it by any spelling of its key, as with an option's name.</summary>
    public bool IsNamed(string name) => OptionField.SameName(Key, name);
}

/// <summary>One row. Its id is unique and permanent, such as "esn.ds2.mlii"; metrics are in percent, and NaN is undefined.</summary>
internal sealed record ResultRow(string Id, string Label, IReadOnlyDictionary<string, double> Measured)
{
    /// <summary>Replaces the table's protocol for this row.</summary>
    public string? Protocol { get; init; }

    /// <summary>The standard deviation of each figure over the seeds; empty after one seed.</summary>
    public IReadOnlyDictionary<string, double> Spread { get; init; } = new Dictionary<string, double>();
}
