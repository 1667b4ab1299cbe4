using System.Globalization;
using System.Text.Json;
using EcgReservoir.Cli.Output;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Cli.Descriptions;

/// <summary>Where a model came from.</summary>
/// <param name="path">Its file; null for a shipped one.</param>
/// <param name="detector">The loaded model.</param>
internal sealed class ModelDescription(string? path, IBeatDetector detector) : IDescription
{
    private const int MostNamed = 100;

    private readonly ModelInfo _info = ModelFile.Describe(detector);

    private IEnumerable<string> Classes => detector.Classes.Select(beatClass => beatClass.ToLetter().ToString());

    // --json names them all.
    private IEnumerable<string> TrainingRecords => _info.TrainingRecords.GroupBy(record => record.Split('/')[0])
        .SelectMany(IEnumerable<string> (database) =>
            database.Count() > MostNamed ? [$"{database.Key} ({Numbers.Count(database.Count(), "record")})"] : database);

    private IEnumerable<(string Name, string Value)> Options =>
        BeatDetectors.KindOf(_info.Detector).Options.Select(option => (option.Name, option.Format(_info.Options)));

    public void Print(Terminal terminal)
    {
        IDescription.PrintFacts(terminal, path ?? $"The shipped {_info.Detector} detector",
        [
            ("detector", _info.Detector),
            ("classes", string.Join(", ", Classes)),
            ("library version", _info.LibraryVersion),
            ("seed", _info.Options.Seed.ToString(CultureInfo.InvariantCulture)),
            ("training records", _info.TrainingRecords.Count > 0 ? string.Join(" ", TrainingRecords) : "none"),
        ]);
        IDescription.PrintFacts(terminal, "Options", [.. Options]);
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("kind", "model");
        json.WriteString("file", path);
        json.WriteString("detector", _info.Detector);
        json.WriteStrings("classes", Classes);
        json.WriteString("library_version", _info.LibraryVersion);
        json.WriteNumber("seed", _info.Options.Seed);
        json.WriteStrings("training_records", _info.TrainingRecords);
        json.WriteStartObject("options");
        foreach ((string name, string value) in Options)
        {
            if (bool.TryParse(value, out bool flag))
            {
                json.WriteBoolean(name, flag);
            }
            else if (double.TryParse(value, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
            {
                json.WriteNumber(name, number);
            }
            else
            {
                json.WriteString(name, value);
            }
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
