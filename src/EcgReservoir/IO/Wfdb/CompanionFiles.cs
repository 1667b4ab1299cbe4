namespace EcgReservoir.IO.Wfdb;

/// <summary>The files of a record whose header came as a stream. Only <see cref="EcgReadOptions.OpenCompanion"/> opens them.</summary>
internal sealed class CompanionFiles(ReadContext context) : IRecordFiles
{
    /// <summary>Names count from the record's own header, whatever its stream is called. A segment may lie in a subfolder.</summary>
    public string Beside(WfdbHeader header, string fileName) =>
        header.Path == context.Path ? fileName : header.Path[..(header.Path.LastIndexOfAny(['/', '\\']) + 1)] + fileName;

    public InputStream Open(string path, string kind)
    {
        Func<string, Stream?> open = context.Options.OpenCompanion ?? throw context.Refuse(
            EcgDataReason.NotFound,
            $"this is only the header of a WFDB record, which also needs the {kind} {FileText.Clean(path)}",
            "open that with EcgReadOptions.OpenCompanion");
        Stream stream = WfdbHeader.SpellingsOf(path).Select(name => TryOpen(open, name)).FirstOrDefault(found => found is not null)
            ?? throw context.Refuse(EcgDataReason.NotFound, $"its {kind} {FileText.Clean(path)} is missing", "give it with the header");
        return stream.CanRead
            ? new InputStream(stream, leaveOpen: false)
            : throw new InvalidOperationException("EcgReadOptions.OpenCompanion must return a new, readable stream each time.");
    }

    /// <summary>A callback that opens files says in this way that there is none.</summary>
    private static Stream? TryOpen(Func<string, Stream?> open, string name)
    {
        try
        {
            return open(name);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }
}
