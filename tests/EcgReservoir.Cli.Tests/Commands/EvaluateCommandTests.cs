using System.Text.Json;
using EcgReservoir.Cli.Tests.Harness;

namespace EcgReservoir.Cli.Tests.Commands;

public sealed class EvaluateCommandTests : IDisposable
{
    private readonly TempFolder _temp = new();

    [Fact]
    public void A_folder_of_short_records_is_scored_from_the_start_with_only_the_metrics_that_apply()
    {
        string folder = _temp.AddRecords("own", "30", "a", "b");

        RunResult run = Ecgres.Run("evaluate", "--data", folder, "--detector", "pan-tompkins", "--csv", _temp.PathOf("out.csv"))
            .ShouldSucceed();

        run.Out.Should().ContainAll("own/a", "own/b", "QRS, gross", "QRS, average", "Confusion matrix", "from 0 s")
            .And.NotContainAny("VEB", "Acc");
        File.ReadLines(_temp.PathOf("out.csv")).Select(line => line.Split(',')[0])
            .Should().Equal("record", "own/a", "own/b", "gross", "average");
    }

    [Fact]
    public void A_longer_record_is_scored_from_minute_5_unless_told_otherwise()
    {
        string record = Path.Combine(_temp.AddRecords("own", "6m", "a"), "a");
        double Scored(params string[] more) =>
            Ecgres.Run(["evaluate", record, "--test", "atr", "--json", .. more]).Json().Number("gross.qrs.tp");

        Scored().Should().BeApproximately(72, 5);
        Scored("--start", "2m").Should().BeApproximately(4 * 72, 15);
    }

    [Fact]
    public void Two_annotation_files_are_compared_without_a_recording()
    {
        File.WriteAllText(_temp.PathOf("ref.csv"), "sample,class\n100,N\n400,V\n700,V\n1000,N\n");
        File.WriteAllText(_temp.PathOf("test.csv"), "sample,class\n101,N\n402,V\n698,N\n1300,V\n");
        string[] command = ["evaluate", "--reference", _temp.PathOf("ref.csv"), "--test", _temp.PathOf("test.csv"), "--json"];

        JsonElement gross = Ecgres.Run([.. command, "--rate", "360"]).ShouldSucceed().Json().GetProperty("gross");

        (gross.Number("qrs.se"), gross.Number("veb.f1"), gross.Number("confusion.v.n"), gross.Number("confusion.extra.v"))
            .Should().Be((75, 50, 1, 1));
        Ecgres.Run(command).ShouldFail(2, "*--rate*");
    }

    [Fact]
    public void References_kept_as_text_are_not_taken_for_recordings()
    {
        string folder = _temp.AddRecords("own", "20", "a.csv");
        IReadOnlyList<Beat> beats = AnnotationFile.Read(Path.Combine(folder, "a.atr"), 360).Beats;
        File.WriteAllLines(
            Path.Combine(folder, "a.ref.csv"), ["sample,class", .. beats.Select(beat => $"{beat.Sample},{beat.Class.ToLetter()}")]);

        RunResult run = Ecgres.Run("evaluate", folder, "--reference", "ref.csv", "--detector", "pan-tompkins", "--json").ShouldSucceed();

        (run.Json().Number("gross.qrs.tp"), run.Error).Should().Be((beats.Count, ""));
    }

    [Fact]
    public void A_missing_annotation_file_gets_one_sentence()
    {
        string folder = _temp.AddRecords("own", "5", "a");
        File.Delete(Path.Combine(folder, "a.atr"));

        Ecgres.Run("evaluate", "--data", folder, "--records", "a", "--detector", "pan-tompkins").ShouldFail(1, "*a.atr*");
        Ecgres.Run("evaluate", folder, "--detector", "pan-tompkins").ShouldFail(1, "*no recording has an annotation file such as a.atr*");
    }

    [Fact]
    public void One_damaged_record_is_reported_and_the_rest_are_scored()
    {
        string folder = _temp.AddRecords("own", "20", "a", "b");
        File.WriteAllBytes(Path.Combine(folder, "a.dat"), new byte[100]);

        RunResult run = Ecgres.Run("evaluate", folder, "--detector", "pan-tompkins");

        run.ExitCode.Should().Be(1);
        run.Error.Should().Match("error: *a.*leave out 1 record*");
        run.Out.Should().Contain("on own/b");
    }

    [Fact]
    public void The_CSV_never_replaces_an_input()
    {
        string file = Path.Combine(_temp.AddRecords("own", "5", "a.csv"), "a.csv");

        Ecgres.Run("evaluate", file, "--detector", "pan-tompkins", "--csv", file).ShouldFail(1, "*one of the inputs*");
    }

    [Fact]
    public void Without_data_it_says_how_to_get_some() =>
        Ecgres.Run("evaluate", "--detector", "pan-tompkins").ShouldFail(1, "mitdb is not in *ecgres download mitdb*--data*");

    [DataFact("mitdb", "../reference")]
    public void The_peers_files_score_on_DS2_as_they_do_under_bxb()
    {
        JsonElement result = Ecgres.Run(
            "evaluate", "--data", TestData.Root, "--test", "osea", "--test-dir", TestData.PathOf("../reference"), "--json").Json();

        result.Number("gross.veb.se").Should().BeApproximately(95.76, 0.005);
        result.Number("gross.veb.ppv").Should().BeApproximately(96.73, 0.005);
    }

    public void Dispose() => _temp.Dispose();
}
