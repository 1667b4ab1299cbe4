using System.Text.Json;
using EcgReservoir.Cli.Frame;
using EcgReservoir.Cli.Output;
using EcgReservoir.IO;
using EcgReservoir.Reports.Text;
using static System.FormattableString;

namespace EcgReservoir.Cli.Descriptions;

/// <summary>What was understood of a recording whose whole lead was read.</summary>
internal sealed record RecordingDescription(string Path, RecordingInfo Info) : IDescription
{
    private long Samples => Info.SampleCount.GetValueOrDefault();

    private long Missing => Info.MissingSampleCount.GetValueOrDefault();

    private double Seconds => Samples / Info.Lead.SampleRate;

    public static RecordingDescription Read(string path, Invocation invocation)
    {
        RecordingInfo info = EcgFile.Describe(path, invocation.ReadOptions, invocation.Cancellation);
        foreach (string warning in info.Warnings)
        {
            invocation.Terminal.Warn(warning);
        }

        return new RecordingDescription(path, info);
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
            .. Info.Layout.Select(fact => (fact.Key, fact.Value)),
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
        foreach ((string name, string value) in Info.Layout)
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
        json.WriteStrings("warnings", Info.Warnings);
        json.WriteEndObject();
    }

    private static string NameOf(SignalInfo signal) => signal.Name.Length > 0 ? signal.Name : "unnamed";
}
