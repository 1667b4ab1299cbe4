using EcgReservoir.IO.Wfdb;
using EcgReservoir.Models;

namespace EcgReservoir.IO;

/// <summary>Tells people what to do with the files that they are likely to try and that hold no readable recording.</summary>
internal static class ForeignFile
{
    private const string Export = "export the recording as CSV, EDF or WFDB";

    /// <summary>Null if the file may be a table.</summary>
    public static EcgDataException? Refusal(ReadOnlySpan<byte> start, ReadContext context)
    {
        if (start.IsEmpty)
        {
            return context.Refuse(EcgDataReason.NoSamples, "the file is empty", "export or copy the recording again");
        }

        (string Cause, string Remedy)? refusal = start switch
        {
            _ when start.StartsWith(ModelFormat.Magic) => ("this is a model, not a recording", $"give it with {context.Names.Model}"),
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                ("this is a workbook or a zip archive", "save the sheet as CSV, or unpack the archive"),
            [0x1F, 0x8B, ..] => ("this is a gzip archive", "unpack it first"),
            _ when start.StartsWith("%PDF"u8) => ("this is a PDF document", Export),
            _ => start.TrimStart("\uFEFF \r\n"u8) switch
            {
                [(byte)'<', (byte)'?' or (byte)'!', ..] => ("this is XML or a web page", Export),
                [(byte)'{', ..] => ("this is JSON", Export),
                _ => null,
            },
        };
        return refusal is (string cause, string remedy) ? context.Refuse(EcgDataReason.UnknownFormat, cause, remedy) : null;
    }

    public static EcgDataException Unknown(ReadContext context)
    {
        if (InputFile.HasExtension(context.Path, ".edf", ".bdf"))
        {
            return context.Refuse(EcgDataReason.UnknownFormat, "it does not start as an EDF or BDF file does", "export or copy it again");
        }

        string header = Path.ChangeExtension(context.Path, WfdbHeader.Extension);
        if (!context.IsStream && File.Exists(header))
        {
            return context.Refuse(EcgDataReason.NotFound, "this is only a part of a WFDB record", $"give {Path.GetFileName(header)}");
        }

        string remedy = context.IsStream
            ? "give the header as the stream, and this file through EcgReadOptions.OpenCompanion"
            : "put it in the same folder";
        return InputFile.HasExtension(context.Path, ".dat")
            ? context.Refuse(EcgDataReason.NotFound, $"its header {Path.GetFileName(header)} is missing", remedy)
            : context.Refuse(EcgDataReason.UnknownFormat, "this is not a WFDB record, an EDF or BDF file, or text", Export);
    }
}
