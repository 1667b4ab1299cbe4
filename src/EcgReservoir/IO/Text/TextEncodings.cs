using System.Text;
using System.Text.Unicode;

namespace EcgReservoir.IO.Text;

/// <summary>Finds the encoding of a text file from its first bytes.</summary>
internal static class TextEncodings
{
    private const int ProbeBytes = 4096;
    private const int MaxUtf8CharBytes = 4;

    /// <summary>Null for bytes that are not text.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> head)
    {
        Encoding encoding = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when MostlyZeroAt(head, 1) => Encoding.Unicode,
            _ when MostlyZeroAt(head, 0) => Encoding.BigEndianUnicode,
            _ => IsUtf8(head) ? Encoding.UTF8 : LegacyCodePage(head[..Math.Min(head.Length, ProbeBytes)]),
        };

        // Loggers pad their files with zeros, and a stray control character does not make a file binary.
        string probe = encoding.GetString(head[..Math.Min(head.Length, ProbeBytes)]).TrimEnd('\0');
        int controls = probe.Count(letter => letter < ' ' && letter is not ('\t' or '\n' or '\r' or '\f' or '\x1A'));
        return controls * 50 <= probe.Length && (probe.Length > 0 || head.IsEmpty) ? encoding : null;
    }

    private static bool MostlyZeroAt(ReadOnlySpan<byte> head, int parity)
    {
        int pairs = Math.Min(head.Length, ProbeBytes) / 2;
        int zeros = 0;
        for (int i = 0; i < pairs; i++)
        {
            zeros += head[(2 * i) + parity] == 0 && head[(2 * i) + 1 - parity] != 0 ? 1 : 0;
        }

        return zeros > 0.75 * pairs;
    }

    /// <summary>The head may end inside a character.</summary>
    private static bool IsUtf8(ReadOnlySpan<byte> head) =>
        Utf8.IsValid(head) || (head.Length > ProbeBytes && head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) is int last
            && last >= head.Length - MaxUtf8CharBytes && Utf8.IsValid(head[..last]));

    /// <summary>
    /// Digits are the same in every code page, so only names depend on this: it takes the page in which a known word appears.
    /// </summary>
    private static Encoding LegacyCodePage(ReadOnlySpan<byte> head)
    {
        (int Page, string[] Words)[] pages =
        [
            (1252, ["µV", "µs"]),
            (1251, ["время", "экг", "отведени", "частота", "мкв"]),
            (932, ["時間", "時刻", "心電", "誘導", "μV"]),
            (936, ["时间", "心电", "导联", "采样", "μV"]),
            (949, ["시간", "심전도"]),
            (850, ["µV", "µs"]),
        ];
        foreach ((int page, string[] words) in pages)
        {
            Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!;
            string text = encoding.GetString(head);
            if (words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase)))
            {
                return encoding;
            }
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(pages[0].Page)!;
    }
}
