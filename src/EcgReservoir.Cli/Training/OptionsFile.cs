using System.Text.Json;
using EcgReservoir.Cli.Frame;
using EcgReservoir.Cli.Output;
using EcgReservoir.Models;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Cli.Training;

/// <summary>A detector's options as one flat JSON object. For <c>sweep</c>, a value may be an array.</summary>
internal static class OptionsFile
{
    private const int MaxBytes = 1 << 20;
    private const string Remedy = "write one JSON object such as {\"seed\": 2}";

    public static List<KeyValuePair<string, string>> Read(string path)
    {
        using FileStream stream = UserFile.Open(path, "options file");
        if (stream.Length > MaxBytes)
        {
            throw Refusal.Of(path, "this is too large for an options file", Remedy);
        }

        // The reader understands the byte order marks that Windows editors write.
        using var reader = new StreamReader(stream);
        try
        {
            var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            using var file = JsonDocument.Parse(reader.ReadToEnd(), lenient);
            return file.RootElement.ValueKind == JsonValueKind.Object
                ? [.. file.RootElement.EnumerateObject().Select(option => KeyValuePair.Create(option.Name, TextOf(option.Value)))]
                : throw Refusal.Of(path, "the options are not a JSON object", Remedy);
        }
        catch (JsonException fault)
        {
            throw Refusal.Of(path, $"line {fault.LineNumber + 1} is not valid JSON", Remedy, fault);
        }
    }

    public static string Format(DetectorKind kind, DetectorOptions options) => JsonOutput.Format(json => Write(json, kind, options));

    public static void Write(Utf8JsonWriter json, DetectorKind kind, DetectorOptions options)
    {
        json.WriteStartObject();
        foreach (OptionField field in kind.Options)
        {
            json.WritePropertyName(field.Name);
            json.WriteRawValue(field.Type.IsEnum ? $"\"{field.Format(options)}\"" : field.Format(options));
        }

        json.WriteEndObject();
    }

    private static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Array => string.Join(',', value.EnumerateArray().Select(TextOf)),
        _ => value.GetRawText(),
    };
}
