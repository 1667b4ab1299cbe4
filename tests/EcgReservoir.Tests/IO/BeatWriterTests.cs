using System.Globalization;
using System.Text;
using EcgReservoir.IO;

namespace EcgReservoir.Tests.IO;

public sealed class BeatWriterTests : FileTests
{
    private static readonly Beat First = new(100, BeatClass.Normal);

    [Theory]
    [InlineData(BeatClass.Unknown), InlineData(BeatClass.Supraventricular)]
    public void A_long_WFDB_file_of_one_class_reads_back_although_its_bytes_look_like_text(BeatClass beatClass)
    {
        Beat[] beats = [.. Enumerable.Range(1, 3000).Select(index => new Beat(300 * index, beatClass))];
        using var file = new MemoryStream();

        AnnotationFile.Write(file, beats, 360, AnnotationFormat.Wfdb);
        file.Position = 0;

        AnnotationFile.Read(file, 360).Beats.Should().Equal(beats);
    }

    [Theory]
    [InlineData(AnnotationFormat.Wfdb)]
    [InlineData(AnnotationFormat.Csv)]
    public void Beats_read_back_equal(AnnotationFormat format)
    {
        var random = new Random(1);
        for (int count = 0; count < 60; count++)
        {
            double rate = 50 + (random.Next(39_900) / 2.0);
            long sample = 0;
            var beats = new Beat[count];
            for (int i = 0; i < count; i++)
            {
                sample += random.NextInt64(1L << random.Next(33));
                beats[i] = new Beat(sample, (BeatClass)random.Next(5), format == AnnotationFormat.Csv ? random.Next(1001) / 1000f : 1);
            }

            string path = Folder.PathOf("r.beats");
            AnnotationFile.Write(path, beats, rate, format);
            byte[] bytes = BytesOf(beats, rate, format);
            using var upload = new Upload(bytes);

            File.ReadAllBytes(path).Should().Equal(bytes);
            AnnotationFile.Read(path, rate).Beats.Should().Equal(beats);
            AnnotationFile.Read(upload, rate).Beats.Should().Equal(beats);
            upload.IsClosed.Should().BeFalse();
        }
    }

    [Theory]
    [InlineData(0, 360, 0f, "0,0.00000,V,0.000\n")]
    [InlineData(361, 360, 0.0456f, "361,1.00278,V,0.046\n")]
    [InlineData(12_096_000_001, 20_000, 0.9996f, "12096000001,604800.00005,V,1.000\n")]
    public void A_beat_line_has_fixed_decimals(long sample, double rate, float score, string expected) =>
        Encoding.UTF8.GetString(BytesOf([new Beat(sample, BeatClass.Ventricular, score)], rate, AnnotationFormat.Csv))
            .Should().Be("sample,time_s,class,score\n" + expected);

    [Theory]
    [InlineData(AnnotationFormat.Wfdb)]
    [InlineData(AnnotationFormat.Csv)]
    public void The_culture_changes_nothing(AnnotationFormat format)
    {
        Beat[] beats = [new(1_234_567, BeatClass.Fusion, 0.5f)];
        byte[] expected = BytesOf(beats, 512.5, format);
        CultureInfo before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        try
        {
            BytesOf(beats, 512.5, format).Should().Equal(expected);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData(-1, 0, 1f, "negative")]
    [InlineData(99, 0, 1f, "time order")]
    [InlineData(long.MaxValue, 0, 1f, "less than")]
    [InlineData(200, 5, 1f, "no class 5")]
    [InlineData(200, 0, float.NaN, "not NaN")]
    [InlineData(200, 0, 1.5f, "not 1.5")]
    public void A_bad_beat_is_refused_and_leaves_the_earlier_file(long sample, int beatClass, float score, string cause)
    {
        string path = Write("r.atr", "earlier");
        Beat[] beats = [First, new(sample, (BeatClass)beatClass, score)];

        FluentActions.Invoking(() => AnnotationFile.Write(path, beats, 360, AnnotationFormat.Wfdb))
            .Should().Throw<ArgumentException>().WithMessage($"*{cause}*");
        Directory.GetFiles(Folder.Root).Should().Equal(path);
        File.ReadAllText(path).Should().Be("earlier");
    }

    [Fact]
    public void A_file_appears_when_it_is_complete_and_then_takes_no_more()
    {
        string path = Folder.PathOf("r.csv");
        using var writer = new BeatWriter(path, 360, AnnotationFormat.Csv);

        writer.Write(First);
        File.Exists(path).Should().BeFalse();
        writer.Complete();

        AnnotationFile.Read(path, 360).Beats.Should().Equal(First);
        writer.Invoking(it => it.Write(First)).Should().Throw<InvalidOperationException>();
    }

    private static byte[] BytesOf(Beat[] beats, double rate, AnnotationFormat format)
    {
        using var stream = new MemoryStream();
        AnnotationFile.Write(stream, beats, rate, format);
        stream.CanWrite.Should().BeTrue();
        return stream.ToArray();
    }
}
