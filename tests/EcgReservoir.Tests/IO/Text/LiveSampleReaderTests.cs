using System.Text;
using EcgReservoir.IO;

namespace EcgReservoir.Tests.IO.Text;

public sealed class LiveSampleReaderTests : TableTests
{
    private static readonly EcgReadOptions At250 = new() { SampleRate = 250 };

    [Theory]
    [InlineData("", "{1}", ".", "\n")]
    [InlineData("", "{1}", ",", "\r\n")]
    [InlineData("time,V1,II\n", "{0},{6},{1}", ".", "\n")]
    public void Samples_are_returned_within_64_bytes_of_their_arrival(string header, string row, string decimalMark, string newLine)
    {
        using var pipe = new LinePipe(header + Rows(row, decimalMark, newLine: newLine));
        using var reader = new LiveSampleReader(pipe, At250);
        List<float> samples = [];
        var chunk = new float[4096];

        for (int count; (count = reader.Read(chunk)) > 0;)
        {
            samples.AddRange(chunk.AsSpan(0, count));
            (pipe.LinesSent - header.Count(letter => letter == '\n')).Should().BeLessThan(samples.Count + 32);
        }

        samples.Should().Equal(Scaled(Microvolts[..RowCount], 1000));
        reader.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Asking_for_the_lead_or_for_no_samples_loses_none()
    {
        using var reader = new LiveSampleReader(new MemoryStream("II\n1\n2\n3\n"u8.ToArray()), At250);

        reader.ReadInfo().Lead.Should().Be(new SignalInfo("II", "", 250));
        reader.Read([]).Should().Be(0);
        var first = new float[1];
        reader.Read(first).Should().Be(1);
        first.Should().Equal(1);
    }

    [Fact]
    public void A_gap_in_exact_stamps_is_kept()
    {
        using var pipe = new LinePipe("time,ecg\n" + Rows("{0},{2}", to: 900) + Rows("{0},{2}", from: 1900));

        ReadAll(pipe).Should().Equal(Scaled(Microvolts[..RowCount]).Select((value, i) => i is >= 900 and < 1900 ? float.NaN : value));
    }

    [Fact]
    public void Samples_on_one_line_are_read_too() =>
        ReadAll(new MemoryStream(Encoding.UTF8.GetBytes(Rows("{2}", newLine: " ")))).Should().Equal(Scaled(Microvolts[..RowCount]));

    [Fact]
    public void A_few_samples_without_a_last_line_break_are_enough() =>
        ReadAll(new MemoryStream("1\nnan\n3"u8.ToArray())).Should().Equal(1, float.NaN, 3);

    [Theory]
    [InlineData("", "no samples")]
    [InlineData("hello\nworld\n", "no column of samples")]
    [InlineData("\x01\x02\x03\x04", "not text")]
    public void Other_input_is_refused(string text, string cause) =>
        FluentActions.Invoking(() => ReadAll(new MemoryStream(Encoding.UTF8.GetBytes(text))))
        .Should().Throw<EcgDataException>().WithMessage($"The stream: *{cause}*");

    private static List<float> ReadAll(Stream input)
    {
        using var reader = new LiveSampleReader(input, At250);
        List<float> samples = [];
        var chunk = new float[100];
        for (int count; (count = reader.Read(chunk)) > 0;)
        {
            samples.AddRange(chunk.AsSpan(0, count));
        }

        return samples;
    }

    /// <summary>Gives one line for each read, as a slow device does.</summary>
    private sealed class LinePipe(string text) : MemoryStream
    {
        private readonly Queue<string> _lines = new(text.Split('\n')[..^1]);

        public int LinesSent { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            LinesSent += Math.Min(1, _lines.Count);
            return _lines.TryDequeue(out string? line) ? Encoding.UTF8.GetBytes(line + "\n", buffer) : 0;
        }
    }
}
