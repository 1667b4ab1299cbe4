using System.Text;
using System.Text.RegularExpressions;

namespace EcgReservoir.IO.Wfdb;

/// <summary>Tells a header from a table by its first two lines, for a stream that has no extension to go by.</summary>
internal static partial class WfdbHeaderSign
{
    private const int PeekBytes = 1 << 14;

    public static bool IsIn(InputStream input)
    {
        string[] lines =
        [
            .. Encoding.UTF8.GetString(input.Peek(PeekBytes)).TrimStart('\uFEFF')
                .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(line => line[0] != '#')
                .Take(2),
        ];
        return lines is [string first, string second] && RecordLine().Match(first) is { Success: true } record
            && (record.Groups["segments"].Success ? SegmentLine() : SignalLine()).IsMatch(second);
    }

    // "100 2 360 650000", or "041s/2 7 125" with segments.
    [GeneratedRegex(@"^[\w.-]+(?<segments>/\d+)?\s+\d+(\s|$)")]
    private static partial Regex RecordLine();

    // "041s01 1000".
    [GeneratedRegex(@"^(~|[\w.-]+)\s+\d+$")]
    private static partial Regex SegmentLine();

    // "100.dat 212 200", where a table would have a number or a time in place of the file's name.
    [GeneratedRegex(@"^(~|\S+\.[A-Za-z]\w*)\s+\d+([x:+\s]|$)")]
    private static partial Regex SignalLine();
}
