using CsvHelper;
using EcgReservoir.IO;

namespace EcgReservoir.Reports.Text;

/// <summary>Writes tables of results as CSV that a spreadsheet will not run.</summary>
internal static class CsvOutput
{
    /// <summary>The file appears whole or not at all.</summary>
    public static void Save(string path, IEnumerable<IEnumerable<string>> rows) => AtomicFile.WriteAllText(path, Format(rows));

    public static string Format(IEnumerable<IEnumerable<string>> rows)
    {
        using var text = new StringWriter();
        using var csv = CsvWriter.Create(text, new CsvWriterOptions { NewLine = "\n", ValidateFieldCount = false }, leaveOpen: true);
        foreach (IEnumerable<string> row in rows)
        {
            foreach (string cell in row)
            {
                csv.WriteField(SafeText.ForCsv(cell));
            }

            csv.EndRecord();
        }

        csv.Flush();
        return text.ToString();
    }
}
