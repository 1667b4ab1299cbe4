using System.Text.Json;
using EcgReservoir.Cli.Frame;
using EcgReservoir.Cli.Output;
using EcgReservoir.IO;
using EcgReservoir.Reports.Text;
using static System.FormattableString;

namespace EcgReservoir.Cli.Descriptions;

/// <summary>What was understood of a recording. The whole lead is read, since only that shows its length, gaps and damage.</summary>
internal sealed record RecordingDescription(string Path, RecordingInfo Info, long Samples, long Missing, IReadOnlyList<string> Warnings)
    : IDescription
{
    private double Seconds => Samples / Info.Lead.SampleRate;

    public static RecordingDescription Read(string path, Invocation invocation)
    {
        using EcgReader reader = EcgFile.Open(path, invocation.ReadOptions);
        var chunk = new float[1 << 14];
        long samples = 0;
        long missing = 0;
        for (int count; (count = reader.Read(chunk)) > 0; samples += count)
        {
            invocation.Cancellation.ThrowIfCancellationRequested();
            foreach (float sample in chunk.AsSpan(0, count))
            {
                missing += float.IsNaN(sample) ? 1 : 0;
            }
        }

        foreach (string warning in reader.Warnings)
        {
            invocation.Terminal.Warn(warning);
        }

        return new RecordingDescription(path, reader.Info, samples, missing, reader.Warnings);
    }

    public void Print(Terminal terminal)
    {
        SignalInfo lead = Info.Lead;
        long whole = (long)Seconds;
        IDescription.PrintFacts(terminal, Path,
        [
            ("format", Info.Format),
            ("lead", Invariant($"{NameOf(lead)} (signal {Info.LeadIndex})")),
            ("sample rate", $"{Numbers.Plain(lead.SampleRate)} Hz, from {Info.RateSource}"),
            ("unit", lead.Unit.Length > 0 ? lead.Unit : "not stated"),
            ("duration",
                Invariant($"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00} ({Seconds:0.###} s, {Numbers.Count(Samples, "sample")})")),
            ("missing", Missing == 0 ? "none" : Invariant($"{Missing / lead.SampleRate:0.###} s ({Numbers.Count(Missing, "sample")})")),
            .. Info.Details,
            .. Info.Signals.Select((signal, index) => (
                Invariant($"signal {index}"),
                $"{NameOf(signal)}, {Numbers.Plain(signal.SampleRate)} Hz{(signal.Unit.Length > 0 ? ", " + signal.Unit : "")}")),
        ]);
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("kind", "recording");
        json.WriteString("file", Path);
        json.WriteString("format", Info.Format);
        json.WriteString("lead", Info.Lead.Name);
        json.WriteNumber("lead_index", Info.LeadIndex);
        json.WriteNumber("sample_rate_hz", Info.Lead.SampleRate);
        json.WriteString("rate_source", Info.RateSource);
        json.WriteString("unit", Info.Lead.Unit);
        json.WriteNumber("duration_s", Math.Round(Seconds, 3));
        json.WriteNumber("samples", Samples);
        json.WriteNumber("missing_samples", Missing);
        json.WriteStartObject("layout");
        foreach ((string name, string value) in Info.Details)
        {
            json.WriteString(name.Replace(' ', '_'), value);
        }

        json.WriteEndObject();
        json.WriteStartArray("signals");
        foreach (SignalInfo signal in Info.Signals)
        {
            json.WriteStartObject();
            json.WriteString("name", signal.Name);
            json.WriteNumber("sample_rate_hz", signal.SampleRate);
            json.WriteString("unit", signal.Unit);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStrings("warnings", Warnings);
        json.WriteEndObject();
    }

    private static string NameOf(SignalInfo signal) => signal.Name.Length > 0 ? signal.Name : "unnamed";
}
