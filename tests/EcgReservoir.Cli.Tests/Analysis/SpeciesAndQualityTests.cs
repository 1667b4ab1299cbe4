using EcgReservoir.Cli.Analysis;
using EcgReservoir.Cli.Tests.Harness;

namespace EcgReservoir.Cli.Tests.Analysis;

public sealed class SpeciesAndQualityTests : IDisposable
{
    private readonly Workspace _workspace = new();

    [Fact]
    public void A_mouse_is_warned_of_without_the_option_and_analysed_with_it()
    {
        string record = _workspace.AddRecord("mouse", new EcgSignal(Workspace.Ecg(seconds: 140).Signal.Samples, 7 * Workspace.Rate));

        _workspace.Analyze(record).ShouldSucceed().Error.Should().Contain("say so with --species");
        RunResult run = _workspace.Analyze(record, "--species", "mouse").ShouldSucceed();

        run.Error.Should().NotContain("warning");
        run.Out.Should().ContainAll("mouse", "Pauses (0.29 s up) none");
        _workspace.Summary("mouse").GetProperty("species").GetString().Should().Be("mouse");
        _workspace.Summary("mouse").Number("heart_rate.mean_bpm").Should().BeApproximately(7 * 72, 25);
    }

    [Fact]
    public void An_unknown_species_and_too_low_a_rate_are_refused()
    {
        string record = _workspace.AddRecord("slow");

        _workspace.Analyze(record, "--species", "cat").ShouldFail(2, "--species must be one of human, dog, rabbit, rat, mouse, not 'cat'.");
        _workspace.Analyze(record, "--species", "mouse").ShouldFail(1, "*250 Hz is too low a rate for a mouse, which needs 350 Hz*");
    }

    [Fact]
    public void Evaluate_matches_beats_within_a_window_that_fits_the_species()
    {
        string Beats(string name, int shift) =>
            _workspace.AddFile(name, "sample\n" + string.Concat(Enumerable.Range(1, 50).Select(beat => $"{(110 * beat) + shift}\n")));
        double F1(int shift) => Ecgres.Run(
            "evaluate", "--reference", Beats("ref.csv", 0), "--test", Beats("test.csv", shift), "--rate", "1000",
            "--species", "mouse", "--json")
            .ShouldSucceed().Json().Number("gross.qrs.f1");

        F1(15).Should().Be(100);
        F1(40).Should().Be(0);
    }

    [Fact]
    public void The_quality_file_has_a_row_for_each_stretch_and_is_not_taken_for_a_recording()
    {
        var settings = new AnalysisSettings(new JudgingDetector(_ => 0.75f), new(), _workspace.In, false, false) { WithQuality = true };
        var recording = new Recording(_workspace.AddRecord("rec"), "rec");

        Outcome outcome = new FileAnalyzer(settings, new InputGuard([])).Analyze(recording, _ => { }, CancellationToken.None);

        File.ReadAllLines(Path.Combine(_workspace.In, "rec.quality.csv")).Should().HaveCount(41)
            .And.StartWith(["start_s,end_s,quality", "0.00000,0.50000,0.750"]);
        SummaryText.InFull(outcome.Summary!).Should().ContainMatch("*Signal quality*0.75*");
        _workspace.Analyze(_workspace.In, "--quality").ShouldSucceed();
        _workspace.AnalysedNames().Should().Equal("rec");
        File.ReadAllLines(_workspace.Output("rec.quality.csv")).Should().Equal("start_s,end_s,quality");
    }

    public void Dispose() => _workspace.Dispose();
}
