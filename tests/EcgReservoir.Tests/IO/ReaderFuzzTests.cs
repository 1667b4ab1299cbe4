using System.Text;
using EcgReservoir.IO;
using EcgReservoir.IO.Wfdb;
using EcgReservoir.Tests.IO.Edf;
using EcgReservoir.Tests.IO.Text;
using EcgReservoir.Tests.IO.Wfdb;

namespace EcgReservoir.Tests.IO;

public sealed class ReaderFuzzTests : TableTests
{
    private const int Rounds = 400;

    private readonly float[] _chunk = new float[1 << 14];

    [Theory]
    [InlineData("r 2 360 300\nr.dat 212 200(1024)/mV 11 1024 995 4317 0 V5\nr.dat 212x2:3 200 11 1024 1011 6395 0 MLII\n# note\n")]
    [InlineData("r 1 250\nr.dat 310+24 200\n")]
    [InlineData("r/4 1 360 700\nlayout 0\ns 300\n~ 100\ns 300\n")]
    public Task Damaged_wfdb_headers_are_read_or_refused(string header)
    {
        Write("r.dat", WfdbBytes.Pack(16, Microvolts[..900]));
        Write("layout.hea", "layout 1 360 0\n~ 0 200 12 0 0 0 0 II\n");
        Write("s.hea", "s 1 360 300\nr.dat 16 200 12 0 0 0 0 II\n");
        return Mutations.ShouldBeReadOrRefused(Encoding.ASCII.GetBytes(header), Rounds, bytes => Drain(Write("r.hea", bytes)));
    }

    [Theory]
    [InlineData(false, "EDF+D")]
    [InlineData(true, "24BIT")]
    public Task Damaged_edf_files_are_read_or_refused(bool isBdf, string variant)
    {
        var file = new EdfBytes(3, new("Resp", 2, Microvolts), new("ECG", 60, Microvolts))
        {
            IsBdf = isBdf,
            Variant = variant,
            Onsets = ["+0", "+1", "+5.5"],
        };
        return Mutations.ShouldBeReadOrRefused(file.ToArray(), 2 * Rounds, bytes => Drain(Write("r.edf", bytes)));
    }

    [Fact]
    public Task Damaged_edf_streams_that_cannot_seek_are_read_or_refused()
    {
        var file = new EdfBytes(3, new("Resp", 2, Microvolts), new("ECG", 60, Microvolts))
        {
            Variant = "EDF+D",
            Onsets = ["+0", "+1", "+5.5"],
        };
        return Mutations.ShouldBeReadOrRefused(file.ToArray(), Rounds, bytes =>
        {
            using EcgReader reader = EcgFile.Open(new Upload(bytes));
            Drain(reader);
        });
    }

    [Theory]
    [InlineData("time_s,ecg_mV\n", "{0},{1}", 40)]
    [InlineData("sep=;\nZeit;Nr;EKG\nhh:mm:ss;;µV\n", "{5:dd.MM.yyyy HH:mm:ss,fff} +01:00;{3};{2:N1}", 40)]
    [InlineData("Device,\"Watch6,1\"\nSample Rate,512.469 hertz\n\nLead,Lead I\nUnit,µV\n\n", "{1}", 12)]
    [InlineData("# {\"a\": {\"sensor\": [\"ECG\"], \"sampling rate\": 250, \"column\": [\"nSeq\", \"A1\"]}}\n", "{7}\t{2}", 40)]
    [InlineData("Time (s)  V1  II\n", "{0}  {6}  {1}", 3)]
    public Task Damaged_tables_are_read_or_refused_from_files_and_pipes(string header, string row, int rows) =>
        Mutations.ShouldBeReadOrRefused(Encoding.UTF8.GetBytes(header + Rows(row, to: rows)), Rounds, bytes =>
        {
            using var live = new LiveSampleReader(new MemoryStream(bytes), new EcgReadOptions { SampleRate = 250 });
            while (live.Read(_chunk) > 0)
            {
                continue;
            }

            Drain(Write("r.csv", bytes));
        });

    [Fact]
    public Task Damaged_lists_of_samples_are_read_or_refused() => Mutations.ShouldBeReadOrRefused(
        Encoding.UTF8.GetBytes($"frequency,signal\n250,\"{Rows("{2}", to: 260, newLine: ",")}0\"\n"), Rounds, bytes =>
            Drain(Write("r.csv", bytes)));

    [Fact]
    public Task Damaged_annotation_files_are_read_or_refused()
    {
        using var file = new MemoryStream();
        var writer = new WfdbAnnotationWriter(file, 360);
        for (int i = 0; i < 40; i++)
        {
            writer.Write(i * i * 20, 1 + i, subtype: i % 3);
        }

        writer.Complete();
        return Mutations.ShouldBeReadOrRefused(file.ToArray(), 2 * Rounds, ReadBeats);
    }

    [Theory]
    [InlineData("sample,time_s,class,score\n", "{4},{3},N,0.5")]
    [InlineData("      Time   Sample #  Type  Sub Chan  Num\tAux\n", "    {10:m\\:ss\\.fff} {4,8}     V    0    0    0")]
    public Task Damaged_lists_of_beats_are_read_or_refused(string header, string row) =>
        Mutations.ShouldBeReadOrRefused(Encoding.UTF8.GetBytes(header + Rows(row, to: 6)), Rounds, ReadBeats);

    private void ReadBeats(byte[] bytes) =>
        AnnotationFile.Read(Write("r.atr", bytes), 360).Beats.Select(beat => beat.Sample).Prepend(0).Should().BeInAscendingOrder();

    private void Drain(string path)
    {
        using EcgReader reader = EcgFile.Open(path);
        Drain(reader);
    }

    private void Drain(EcgReader reader)
    {
        long samples = 0;
        for (int count; (count = reader.Read(_chunk)) > 0; samples += count)
        {
            _chunk.AsSpan(0, count).ContainsAny(float.PositiveInfinity, float.NegativeInfinity).Should().BeFalse();
        }

        samples.Should().Be(reader.SampleCount ?? samples).And.BePositive();
        reader.SampleRate.Should().BeInRange(EcgSignal.MinSampleRate, EcgSignal.MaxSampleRate);
    }
}
