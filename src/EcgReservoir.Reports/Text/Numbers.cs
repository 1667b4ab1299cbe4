using System.Globalization;

namespace EcgReservoir.Reports.Text;

/// <summary>How figures are written.</summary>
internal static class Numbers
{
    /// <summary>For people: a fixed number of decimals, and a dash where the figure is undefined.</summary>
    public static string Fixed(double value, int decimals = 2) =>
        double.IsFinite(value) ? value.ToString($"F{decimals}", CultureInfo.InvariantCulture) : "-";

    /// <summary>For programs: empty where the figure is undefined.</summary>
    public static string Plain(double value) => double.IsFinite(value) ? Shorten(value).ToString(CultureInfo.InvariantCulture) : "";

    /// <summary>Six significant digits; counts stay exact.</summary>
    public static double Shorten(double value) => double.IsInteger(value)
        ? value
        : double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>"1 record", "1,200 records".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
