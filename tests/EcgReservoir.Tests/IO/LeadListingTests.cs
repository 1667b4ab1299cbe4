using System.Text.Json;
using EcgReservoir.IO;
using EcgReservoir.Tests.IO.Edf;
using EcgReservoir.Tests.IO.Text;

namespace EcgReservoir.Tests.IO;

public sealed class LeadListingTests : TableTests
{
    [Theory]
    [InlineData("time_s,a (mV),b (mV)\n", "{0},{1},{6}", 250)]
    [InlineData("a (mV),b (mV)\n", "{1},{6}", 0)]
    [InlineData("fs=500\ntime_s,a (mV),b (mV)\n", "{0},{1},{6}", 0)]
    [InlineData("time_s,a (mV),b (mV)\n", "{3},{1},{6}", 1)]
    public void A_table_that_needs_a_lead_or_a_rate_is_listed(string header, string row, double rate)
    {
        string path = Write("r.csv", header + Rows(row));
        SignalInfo[] expected = [new("a", "mV", rate), new("b", "mV", rate)];

        Refusal(path).Should().Contain("EcgReadOptions.");
        EcgFile.ListLeads(path, new EcgReadOptions { Lead = "none", SampleRate = 1 }).Should().Equal(expected);
        EcgFile.ListLeads(new Upload(File.ReadAllBytes(path))).Should().Equal(expected);
    }

    [Fact]
    public void Lists_on_one_line_each_are_listed() =>
        EcgFile.ListLeads(Write("r.csv", $"V1,{Rows("{2}", newLine: ",")}0\nV2,{Rows("{6}", newLine: ",")}0\n"))
            .Should().Equal(new SignalInfo("V1", "", 0), new SignalInfo("V2", "", 0));

    [Fact]
    public void A_stream_that_can_seek_is_put_back()
    {
        byte[] edf = new EdfBytes(2, new("Resp", 5, Microvolts), new("ECG", 250, Microvolts)) { Onsets = ["+0", "+1"] }.ToArray();
        using var stream = new MemoryStream([0, .. edf]) { Position = 1 };

        EcgFile.ListLeads(stream).Should().Equal(new SignalInfo("Resp", "µV", 5), new SignalInfo("ECG", "µV", 250));
        stream.Position.Should().Be(1);
    }

    [Fact]
    public void A_wfdb_header_is_listed_without_its_signal_file() =>
        EcgFile.ListLeads(new Upload("r 2 125\nr.dat 16x4 200 12 0 0 0 0 II\nr.dat 16 1/mmHg 12 0 0 0 0 ABP\n"u8.ToArray()))
            .Should().Equal(new SignalInfo("II", "mV", 500), new SignalInfo("ABP", "mmHg", 125));

    [DataFact("../user-files")]
    public void The_list_is_that_of_the_reader()
    {
        string[] needRate = ["one-column.txt", "sample-number.csv"];
        foreach (string path in RecordingFinder.Find([TestData.PathOf("../user-files")]).ExceptBy(needRate, Path.GetFileName))
        {
            using EcgReader reader = EcgFile.Open(path);
            EcgFile.ListLeads(path).Should().Equal(reader.Info.Signals, path);
        }
    }

    [Fact]
    public void A_description_counts_the_gaps_and_survives_json()
    {
        string path = Write("r.csv", "time_s;V1;II\n" + Rows("{0};{6};{1}", to: 900) + Rows("{0};{6};{1}", from: 1000));

        RecordingInfo info = EcgFile.Describe(path, new EcgReadOptions { SampleRate = 300 });

        info.Should().BeEquivalentTo(new { LeadIndex = 1, SampleCount = RowCount, MissingSampleCount = 100, SourceFiles = new[] { path } });
        info.Layout.Should().Contain(KeyValuePair.Create("separator", "semicolon"));
        info.RateSource.Should().Be("EcgReadOptions.SampleRate");
        info.Warnings.Should().ContainSingle();
        JsonSerializer.Deserialize<RecordingInfo>(JsonSerializer.Serialize(info))
            .Should().BeEquivalentTo(info, options => options.WithStrictOrdering());
    }
}
