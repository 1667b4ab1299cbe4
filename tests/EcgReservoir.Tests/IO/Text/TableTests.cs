using System.Globalization;

namespace EcgReservoir.Tests.IO.Text;

/// <summary>Writes tables from a format string for their rows.</summary>
public abstract class TableTests : FileTests
{
    protected const int RowCount = 2500;

    /// <summary>
    /// Rows at 250 Hz across midnight. The arguments are 0 seconds, 1 millivolts, 2 microvolts, 3 the row's number, 4 milliseconds,
    /// 5 the date and time, 6 another signal, 7 a counter to 15, 8 milliseconds since 1970, 9 a spreadsheet's days, and 10 the time
    /// elapsed.
    /// </summary>
    protected static string Rows(string format, string decimalMark = ".", int from = 0, int to = RowCount, string newLine = "\n")
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = decimalMark;
        culture.NumberFormat.NumberGroupSeparator = decimalMark == "."
            ? ","
            : ".";
        return string.Concat(Enumerable.Range(from, to - from).Select(i =>
        {
            DateTimeOffset time = new DateTimeOffset(2026, 2, 1, 23, 59, 55, TimeSpan.Zero).AddTicks(i * 40_000L);
            return string.Format(
                culture, format, i * 0.004m, Microvolts[i] / 1000m, Microvolts[i], i, 4 * i, time, Microvolts[^(i + 1)], i % 16,
                time.ToUnixTimeMilliseconds(), 46_054m + ((86_395 + (i * 0.004m)) / 86_400), TimeSpan.FromTicks(i * 40_000L)) + newLine;
        }));
    }

    protected EcgSignal Read(string text, string? lead = null, double? rate = null) =>
        EcgFile.Read(Write("r.csv", text), new EcgReadOptions { Lead = lead, SampleRate = rate });
}
