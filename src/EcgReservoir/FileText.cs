using System.Globalization;

namespace EcgReservoir;

/// <summary>Text that was read from a file, and so may hold anything.</summary>
internal static class FileText
{
    private const int MaxNameChars = 60;

    /// <summary>Makes a name from a file fit to print.</summary>
    public static string Clean(string text, int maxChars = MaxNameChars)
    {
        string printable = string.Concat(text.Trim().Take(maxChars).Select(
            letter => char.IsControl(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.Format ? ' ' : letter));
        return printable.Trim();
    }
}
