using System.Buffers.Text;

namespace EcgReservoir.IO;

/// <summary>The lines of <c>name.beats.csv</c>. They hold only numbers and one letter, and are formatted without allocating.</summary>
internal static class BeatCsv
{
    public const string Heading = "sample,time_s,class,score";
    public const int MaxLineBytes = 64;

    /// <summary>Writes a line with its line feed, and returns its length.</summary>
    public static int Format(Beat beat, double sampleRate, Span<byte> line)
    {
        Utf8Formatter.TryFormat(beat.Sample, line, out int length);
        line[length++] = (byte)',';

        // Five decimals tell samples apart at the highest rate.
        length += FormatFixed(beat.Sample / sampleRate, 100_000, line[length..]);
        line[length++] = (byte)',';
        line[length++] = (byte)beat.Class.ToLetter();
        line[length++] = (byte)',';
        length += FormatFixed(beat.Score, 1000, line[length..]);
        line[length++] = (byte)'\n';
        return length;
    }

    // Whole-number arithmetic, because formatting doubles would cost as much as finding the beats.
    private static int FormatFixed(double value, int scale, Span<byte> text)
    {
        long scaled = (long)Math.Round(value * scale);
        Utf8Formatter.TryFormat(scaled / scale, text, out int whole);

        // Adding the scale gives the decimals their leading zeros, after a 1 that the point replaces.
        Utf8Formatter.TryFormat(scale + (scaled % scale), text[whole..], out int fraction);
        text[whole] = (byte)'.';
        return whole + fraction;
    }
}
