using System.Globalization;
using System.Text;
using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.IO;

/// <summary>Seeded damage to a file. ECG_RESERVOIR_FUZZ multiplies the number of rounds for a longer search.</summary>
internal static class Mutations
{
    private static readonly int Effort =
        int.TryParse(Environment.GetEnvironmentVariable("ECG_RESERVOIR_FUZZ"), CultureInfo.InvariantCulture, out int effort) ? effort : 1;

    private static readonly byte[][] Tokens =
    [
        .. "0 -1 1e308 1e-308 NaN 99999999 2147483648 9223372036854775807 \n\n\n\n\n\n\n".Split(' ').Select(Encoding.UTF8.GetBytes),
        .. "\n\r\",;\t :.#~/x+(\0µ٣".Select(letter => Encoding.UTF8.GetBytes([letter])),
        [0xFF, 0xFE], [0xFF, 0xFF, 0xFF, 0x7F], [0, 0, 0, 0x80], [0xFF, 0xFF, 0x7F, 0x7F], [0, 0, 0, 0],
    ];

    /// <summary>
    /// Each damaged copy must be read or refused with one sentence, in good time. Both must happen, or the search was too tame.
    /// </summary>
    public static async Task ShouldBeReadOrRefused(byte[] original, int rounds, Action<byte[]> read)
    {
        read(original);
        int refused = 0;
        int round = 0;
        void Search()
        {
            for (; round < rounds * Effort; round++)
            {
                try
                {
                    read(Damage(original, new SeededRandom(round, "mutation")));
                }
                catch (EcgDataException refusal)
                {
                    refusal.Message.Should().EndWith(".").And.Contain("; ").And.NotContain("\n");
                    refused++;
                }
            }
        }

        Exception? fault = await Record.ExceptionAsync(() => Task.Run(Search).WaitAsync(TimeSpan.FromMinutes(3 * Effort)));

        fault.Should().BeNull($"round {round} should be read or refused");
        refused.Should().BeInRange(1, round - 1);
    }

    private static byte[] Damage(byte[] original, SeededRandom random)
    {
        List<byte> bytes = [.. original];
        for (int edits = 1 + random.NextInt(4); edits > 0 && bytes.Count > 0; edits--)
        {
            // Headers are short, and hold most of what can go wrong.
            int at = random.NextInt(random.NextSign() > 0 ? bytes.Count : Math.Min(bytes.Count, 1 << (6 + random.NextInt(5))));
            int length = Math.Min(1 + random.NextInt(12), bytes.Count - at);
            byte[] token = Tokens[random.NextInt(Tokens.Length)];
            (int Removed, IEnumerable<byte> Inserted) edit = random.NextInt(12) switch
            {
                0 => (bytes.Count - at, []),
                1 => (length, []),
                2 => (0, bytes.GetRange(at, length)),
                3 or 4 => (0, token),
                5 or 6 or 7 => (Math.Min(token.Length, bytes.Count - at), token),
                8 or 9 => (1, [(byte)('0' + random.NextInt(10))]),
                _ => (1, [(byte)(bytes[at] ^ (1 << random.NextInt(8)))]),
            };
            bytes.RemoveRange(at, edit.Removed);
            bytes.InsertRange(at, edit.Inserted);
        }

        return [.. bytes];
    }
}
