using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace EcgReservoir.Reports.Text;

/// <summary>Indented JSON, written without reflection.</summary>
internal static class JsonOutput
{
    public static string Format(Action<Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>();

        // The relaxed encoder leaves "+P" readable. It still escapes quotes and control characters.
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes an object of figures, and leaves out those that are undefined.</summary>
    public static void WriteFigures(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, double>> figures)
    {
        json.WriteStartObject(name);
        foreach ((string key, double value) in figures.Where(figure => double.IsFinite(figure.Value)))
        {
            json.WriteNumber(key, Numbers.Shorten(value));
        }

        json.WriteEndObject();
    }
}
