using System.Globalization;
using System.Text.Json;
using EcgReservoir.Cli.Tests.Harness;

namespace EcgReservoir.Cli.Tests.Analysis;

/// <summary>What a new user does: no options, and the default detector.</summary>
public sealed class RealFileTests : IDisposable
{
    private const string UserFiles = "../user-files";
    private const double ToleranceSeconds = 0.15;

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    [DataTheory(UserFiles)]
    [InlineData("apple-watch.csv")]
    [InlineData("apple-watch-de.csv")]
    [InlineData("biosemi.bdf")]
    [InlineData("clean.csv")]
    [InlineData("continuous.edf")]
    [InlineData("date-time.csv")]
    [InlineData("inverted.csv")]
    [InlineData("opensignals.txt")]
    [InlineData("physionet-export.csv")]
    [InlineData("polar-sensor-logger.txt")]
    [InlineData("spreadsheet-de.csv")]
    [InlineData("utf16.txt")]
    public void An_export_gives_the_reference_beats(string file) =>
        CheckBeats(file, 0, 0).GetProperty("unreadable").EnumerateArray().Should().BeEmpty();

    [DataTheory(UserFiles)]
    [InlineData("one-column.txt")]
    [InlineData("sample-number.csv")]
    public void A_file_that_states_no_rate_asks_for_one(string file)
    {
        RunResult run = Ecgres.Run("analyze", TestData.PathOf($"{UserFiles}/{file}"), "--out", _work.Out);
        run.ExitCode.Should().Be(1);
        run.Error.Should().Contain("--rate");
        CheckBeats(file, 0, 0, "--rate", "360");
    }

    [DataTheory(UserFiles)]
    [InlineData("gaps.csv", 15, 19)]
    [InlineData("dropped-rows.csv", 15, 19)]
    [InlineData("discontinuous.edf", 15, 19)]
    [InlineData("flat-start.csv", 0, 10)]
    public void An_unreadable_stretch_is_reported_and_later_beats_keep_their_times(string file, double from, double to)
    {
        JsonElement summary = CheckBeats(file, from, to);
        JsonElement stretch = summary.GetProperty("unreadable").EnumerateArray().Single();
        stretch.GetProperty("start_s").GetDouble().Should().BeApproximately(from, 0.05);
        stretch.GetProperty("end_s").GetDouble().Should().BeApproximately(to, 0.05);
        summary.GetProperty("pauses").GetProperty("count").GetInt32().Should().Be(0);
    }

    [DataFact("mitdb")]
    public void A_database_folder_is_analysed_as_its_records_and_nothing_else()
    {
        _work.Analyze(TestData.PathOf("mitdb")).ExitCode.Should().Be(0);
        _work.AnalysedNames().Should().HaveCount(48)
            .And.BeEquivalentTo(Directory.GetFiles(TestData.PathOf("mitdb"), "*.hea").Select(Path.GetFileNameWithoutExtension));
        _work.Summary("114").GetProperty("lead").GetString().Should().Be("MLII");
    }

    private static (double Seconds, string Class)[] ReadBeats(string path, int timeColumn) =>
    [
        .. File.ReadLines(path).Skip(1).Select(line => line.Split(','))
            .Select(cells => (double.Parse(cells[timeColumn], CultureInfo.InvariantCulture), cells[timeColumn + 1])),
    ];

    private JsonElement CheckBeats(string file, double gapFrom, double gapTo, params string[] options)
    {
        RunResult run = Ecgres.Run(["analyze", TestData.PathOf($"{UserFiles}/{file}"), "--out", _work.Out, "--report", .. options]);
        run.ExitCode.Should().Be(0, run.Error);
        string name = Path.GetFileNameWithoutExtension(file);
        ReadBeats(_work.Output(name + ".beats.csv"), 1).Should().Equal(
            ReadBeats(TestData.PathOf($"{UserFiles}/expected-beats.csv"), 0).Where(beat => beat.Seconds < gapFrom || beat.Seconds >= gapTo),
            (found, expected) => Math.Abs(found.Seconds - expected.Seconds) <= ToleranceSeconds && found.Class == expected.Class);
        return _work.Summary(name);
    }
}
