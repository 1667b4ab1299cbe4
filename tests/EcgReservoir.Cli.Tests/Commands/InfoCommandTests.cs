using System.Text.Json;
using EcgReservoir.Cli.Tests.Harness;
using EcgReservoir.Datasets;
using EcgReservoir.Detectors;

namespace EcgReservoir.Cli.Tests.Commands;

public sealed class InfoCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_recording_is_described_without_the_person()
    {
        RunResult result = Ecgres.Run("info", WriteTable("r.csv"));

        result.ExitCode.Should().Be(0);
        result.Out.Should()
            .ContainAll("II (signal 1)", "250 Hz, from the time column", "mV", "0:00:04", "0.4 s (100 samples)", "semicolon", "V1");
        (result.Out + result.Error).Should().NotContainAny("Doe", "05.1951");
    }

    [Fact]
    public void Json_follows_the_options()
    {
        using var json = JsonDocument.Parse(Ecgres.Run("info", WriteTable("r.csv"), "--json", "--lead", "v1").Out);

        JsonElement root = json.RootElement;
        root.GetProperty("lead").GetString().Should().Be("V1");
        root.GetProperty("sample_rate_hz").GetDouble().Should().Be(250);
        root.GetProperty("missing_samples").GetInt32().Should().Be(100);
        root.GetProperty("signals").GetArrayLength().Should().Be(2);
    }

    [Fact]
    public void One_bad_file_in_a_folder_is_reported_and_the_rest_are_listed()
    {
        File.WriteAllText(_folder.PathOf("a.csv"), "1\n2\n3\n");
        WriteTable("b.csv");

        RunResult result = Ecgres.Run("info", _folder.Root, "--json");

        result.ExitCode.Should().Be(1);
        result.Error.Should().ContainAll("a.csv", "--rate");
        using var json = JsonDocument.Parse(result.Out);
        json.RootElement.GetArrayLength().Should().Be(1);
    }

    [Theory]
    [InlineData("m.ecgm")]
    [InlineData("m.bin")]
    public void A_model_tells_where_it_came_from(string name)
    {
        LabelledRecord record = new SyntheticEcg().Generate();
        LabelledRecord[] records = [record with { Name = "mitdb/101" }, record with { Name = "mitdb/106" }];
        ModelFile.Save(BeatDetectors.Train(new EsnOptions { Members = 1, Units = 20, Seed = 77 }, records), _folder.PathOf(name));

        Ecgres.Run("info", _folder.PathOf(name)).Out.Should()
            .ContainAll("esn", "77", "mitdb/101 mitdb/106", ModelInfo.CurrentLibraryVersion);
        using var json = JsonDocument.Parse(Ecgres.Run("info", _folder.PathOf(name), "--json").Out);
        json.RootElement.GetProperty("options").GetProperty("seed").GetInt32().Should().Be(77);
        json.RootElement.GetProperty("training_records").GetArrayLength().Should().Be(2);
    }

    [Fact]
    public void A_shipped_detector_is_described_by_name() =>
        Ecgres.Run("info", "pan-tompkins").Out.Should().Contain("shipped pan-tompkins");

    private string WriteTable(string name)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 1000).Where(i => i / 100 != 5).Select(i => $"{4 * i};{i % 7},5;{i % 11},25");
        File.WriteAllLines(_folder.PathOf(name), ["Name;Jane Doe", "Born;02.05.1951", "Zeit [ms];V1 [mV];II [mV]", .. rows]);
        return _folder.PathOf(name);
    }
}
