using System.Globalization;
using EcgReservoir.Cli.Output;
using EcgReservoir.IO;

namespace EcgReservoir.Cli.Tests.Harness;

/// <summary>Writes one lead and its beats as a WFDB record in format 16.</summary>
internal static class WfdbRecordWriter
{
    /// <summary>Writes NAME.dat, NAME.atr and, last, NAME.hea, so that a record with a header is whole.</summary>
    /// <param name="recordPath">The record's path without an extension.</param>
    /// <param name="signal">The lead.</param>
    /// <param name="beats">The reference beats.</param>
    /// <param name="comment">One line for the header.</param>
    public static void Write(string recordPath, EcgSignal signal, IEnumerable<Beat> beats, string comment = "")
    {
        string name = Path.GetFileName(recordPath);
        if (name.Length == 0 || name.StartsWith('#') || name.Any(char.IsWhiteSpace))
        {
            throw Refusal.Of(recordPath, "WFDB cannot name a record so", "use letters, digits and underscores");
        }

        ReadOnlySpan<float> samples = signal.Samples.Span;
        double gain = GainFor(samples);
        using var data = new AtomicFile(recordPath + ".dat");
        short first = samples.IsEmpty ? default : Digitise(samples[0], gain);
        short checksum = 0;
        foreach (float sample in samples)
        {
            short value = Digitise(sample, gain);
            data.Stream.Write([(byte)value, (byte)(value >> 8)]);
            checksum += value;
        }

        data.Commit();
        AnnotationFile.Write(recordPath + ".atr", beats, signal.SampleRate, AnnotationFormat.Wfdb);
        string unit = signal.Unit.Length > 0 ? "/" + signal.Unit.Replace(' ', '_') : "";
        AtomicFile.WriteAllText(recordPath + ".hea", string.Create(
            CultureInfo.InvariantCulture,
            $"{name} 1 {signal.SampleRate} {samples.Length}\n{name}.dat 16 {gain}{unit} 16 0 {first} {checksum} 0 {signal.Lead}\n")
            + (comment.Length > 0 ? $"# {comment.ReplaceLineEndings(" ")}\n" : ""));
    }

    /// <summary>The largest power of ten at which every sample fits.</summary>
    private static double GainFor(ReadOnlySpan<float> samples)
    {
        double peak = 0;
        foreach (float sample in samples)
        {
            peak = float.IsFinite(sample) ? Math.Max(peak, Math.Abs(sample)) : peak;
        }

        return peak > 0 ? Math.Pow(10, Math.Floor(Math.Log10(short.MaxValue / peak))) : 1;
    }

    private static short Digitise(float sample, double gain) => float.IsFinite(sample) ? (short)Math.Round(sample * gain) : short.MinValue;
}
