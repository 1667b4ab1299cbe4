using EcgReservoir.Numerics;
using EcgReservoir.Research.Files;

namespace EcgReservoir.Research.Training;

/// <summary>The part of the PhysioNet/CinC Challenge 2017 that is used: its odd-numbered training records, each with one label.</summary>
internal static class HandHeldStrips
{
    public const string Database = "challenge-2017";
    public const string LabelFile = "REFERENCE-v3.csv";

    private const int Count = 4264;

    public static IReadOnlyList<string> Records { get; } = [.. Enumerable.Range(0, Count).Select(index => $"A{(2 * index) + 1:D5}")];

    /// <summary>The shipped model is trained without the records whose number ends in 1, which are kept for its tests.</summary>
    public static bool IsKeptForTests(string record) => record.EndsWith('1');

    public static LabelledRecord[] Read(string folder, IEnumerable<string> records, Work work)
    {
        var index = RecordIndex.Of(Database, folder);
        string labelPath = index.PathOfFile(LabelFile);
        Dictionary<string, string> labels = [];
        foreach (string[] cells in File.ReadLines(labelPath).Select(line => line.Split(',', StringSplitOptions.TrimEntries)))
        {
            // PhysioNet's list gives each record with its folder.
            labels[Path.GetFileName(cells[0])] = cells[^1];
        }

        StripLabel LabelOf(string record) => labels.GetValueOrDefault(record) switch
        {
            "N" => StripLabel.Normal,
            "A" => StripLabel.AtrialFibrillation,
            "O" => StripLabel.OtherRhythm,
            "~" => StripLabel.TooNoisy,
            _ => throw Fault.In(EcgDataReason.Damaged, labelPath, $"it does not label {record} as N, A, O or ~", "download it again"),
        };

        return work.Map([.. records], record =>
        {
            (string name, string path) = index.Locate(record);
            return new LabelledRecord(name, EcgFile.Read(path, ToolReading.Options()), []) { StripLabel = LabelOf(record) };
        });
    }
}
