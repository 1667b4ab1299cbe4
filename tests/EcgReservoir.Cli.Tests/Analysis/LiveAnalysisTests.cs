using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using EcgReservoir.Cli.Frame;
using EcgReservoir.Cli.Output;
using EcgReservoir.Cli.Tests.Harness;

namespace EcgReservoir.Cli.Tests.Analysis;

public sealed class LiveAnalysisTests : IDisposable
{
    private static readonly string[] Live = ["-", "--rate", "250"];

    private readonly Workspace _work = new();
    private readonly string _lines = Workspace.AsLines(Workspace.Ecg(seconds: 40).Signal);

    public void Dispose() => _work.Dispose();

    [Fact]
    public void Standard_input_gives_the_beats_of_the_same_samples_in_a_file()
    {
        _work.Analyze(_work.AddFile("rec.txt", _lines), "--rate", "250");
        RunResult run = _work.Analyze(Fed(_lines), Live);

        run.ExitCode.Should().Be(0);
        run.Out.Split('\n').Should().HaveCountGreaterThan(40);
        run.Out.Should().Be(File.ReadAllText(_work.Output("rec.beats.csv"))).And.Be(File.ReadAllText(_work.Output("stdin.beats.csv")));
        run.Error.Should().Contain("Heart rate");
    }

    [Fact]
    public void Json_replaces_the_beats_with_the_summary() =>
        JsonElement.Parse(_work.Analyze(Fed(_lines), [.. Live, "--json"]).Out)
            .GetProperty("recordings")[0].GetProperty("duration_s").GetDouble().Should().Be(40);

    [Fact]
    public void A_line_that_is_no_sample_gets_a_warning() =>
        _work.Analyze(Fed(_lines + "oops\n" + _lines), Live).Error.Should().Contain("line 10001");

    [Fact]
    public void Empty_input_gets_a_sentence_and_no_files()
    {
        RunResult run = _work.Analyze(Live);
        run.ExitCode.Should().Be(1);
        run.Error.Should().Contain("standard input");
        Directory.Exists(_work.Out).Should().BeFalse();
    }

    [Fact]
    public async Task Beats_are_printed_while_the_input_is_open_and_stopping_ends_a_blocked_read()
    {
        Pipe input = new(new PipeOptions(pauseWriterThreshold: 0));
        Pipe output = new();
        using var stop = new CancellationTokenSource();
        using var printed = new StreamReader(output.Reader.AsStream());
        using var writer = new StreamWriter(output.Writer.AsStream()) { AutoFlush = true };
        var host = new Host(new Terminal(writer, TextWriter.Null), () => input.Reader.AsStream(), _ => null);
        string[] args = ["analyze", .. Live, "--detector", Workspace.Detector, "--out", _work.Out];
        Task<int> run = Task.Run(() => App.Run(args, host, stop.Token));

        await input.Writer.WriteAsync(Encoding.ASCII.GetBytes(_lines));
        var patience = TimeSpan.FromSeconds(30);
        for (int line = 0; line < 35; line++)
        {
            (await printed.ReadLineAsync().WaitAsync(patience)).Should().Contain(",");
        }

        await stop.CancelAsync();
        (await run.WaitAsync(patience)).Should().Be(1);
        _work.OutputNames().Should().BeEmpty();
        await input.Writer.CompleteAsync();
    }

    private static Ecgres Fed(string text) => new() { Input = new MemoryStream(Encoding.ASCII.GetBytes(text)) };
}
