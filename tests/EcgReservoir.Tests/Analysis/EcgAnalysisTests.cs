using System.Text.Json;
using EcgReservoir.Analysis;
using EcgReservoir.Datasets;
using EcgReservoir.IO;

namespace EcgReservoir.Tests.Analysis;

public sealed class EcgAnalysisTests
{
    private static readonly EcgSignal Ecg = new SyntheticEcg { Duration = TimeSpan.FromMinutes(3), Seed = 5 }.Generate().Signal;

    [Theory]
    [InlineData(7), InlineData(5000), InlineData(50_000)]
    public void Pieces_of_any_size_give_what_one_call_gives(int pieceSamples)
    {
        float[] samples = Ecg.Samples.ToArray();
        samples.AsSpan(20_000, 2000).Fill(float.NaN);
        var analyzer = new EcgAnalyzer(Ecg.SampleRate);
        List<Beat> beats = [];
        foreach (float[] piece in samples.Chunk(pieceSamples))
        {
            analyzer.Push(piece);
            beats.AddRange(analyzer.NewBeats);
        }

        RecordingSummary summary = analyzer.Complete();

        var whole = EcgAnalysis.Of(new EcgSignal(samples, Ecg.SampleRate));
        whole.Beats.Should().HaveCountGreaterThan(200).And.Equal(beats.Concat(analyzer.NewBeats));
        whole.Summary.UnreadableCount.Should().Be(1);
        SummaryJson.Format(summary).Should().Be(SummaryJson.Format(whole.Summary));
    }

    [Fact]
    public void A_file_gives_the_same_streamed_as_read_whole_and_its_warnings_do_not_name_its_folder()
    {
        using var temp = new TempFolder();
        string path = temp.PathOf("rec.csv");
        File.WriteAllLines(
            path, Ecg.Samples.ToArray().Select((value, i) => FormattableString.Invariant($"{4 * i},{value}")).Prepend("time (ms),ecg"));
        var options = new EcgReadOptions { SampleRate = Ecg.SampleRate };

        EcgAnalysis streamed = EcgFile.Analyze(path, options);

        streamed.Should().BeEquivalentTo(EcgAnalysis.Of(EcgFile.Read(path, options)));
        streamed.Summary.Name.Should().Be("rec");
        EcgAnalysis.Of(EcgFile.Read(path, options), new AnalysisOptions { File = "anonymous" }).Summary.Warnings.Should()
            .ContainSingle(warning => warning.Kind == WarningKind.File).Which.Message.Should().Contain("250 Hz").And.NotContain(temp.Root);
    }

    [Theory]
    [InlineData(0, 1, 1, WarningKind.NoHeartbeat)]
    [InlineData(9, 3, 1, WarningKind.UnlikelyRate)]
    [InlineData(40, 1, 0.3, WarningKind.DoubtfulBeats)]
    public void Both_ways_to_analyse_give_the_warnings(int beats, double intervalSeconds, float score, WarningKind kind)
    {
        var detector = new ScriptedDetector(
            [.. ScriptedDetector.Script(100, ("N", intervalSeconds, beats)).Select(beat => beat with { Score = score })]);
        var signal = new EcgSignal(new float[5000], 100);

        AnalysisWarning warning = EcgAnalysis.Of(signal, new() { Detector = detector }).Summary.Warnings.Should().ContainSingle().Subject;

        warning.Kind.Should().Be(kind);
        ((IBeatDetector)detector).Analyze(signal).Warnings.Should().Equal(warning.Message);
    }

    [DataFact("nstdb")]
    public void Electrode_motion_without_a_heart_gets_a_warning() =>
        BeatDetectors.Default.Analyze(EcgFile.Read(TestData.PathOf("nstdb/em"))).Warnings.Should().NotBeEmpty();

    [Fact]
    public void A_detector_whose_beats_repeat_still_detects() =>
        ((IBeatDetector)new ScriptedDetector([new(50, BeatClass.Normal), new(50, BeatClass.Normal)]))
            .Detect(new EcgSignal(new float[100], 100)).Should().HaveCount(2);

    [Fact]
    public void An_analysis_takes_no_observer_once_begun_and_nothing_once_complete()
    {
        var analyzer = new EcgAnalyzer(100);
        analyzer.Push([1, 2]);
        analyzer.Invoking(it => it.Attach(new Idle())).Should().Throw<InvalidOperationException>();
        analyzer.Complete();
        analyzer.Invoking(it => it.Push([])).Should().Throw<InvalidOperationException>();
    }

    [Fact]
    public void The_summary_is_the_same_under_a_culture_with_a_decimal_comma()
    {
        string Json() => SummaryJson.Format(EcgAnalysis.Of(Ecg).Summary);
        string usual = Json();

        CommaCulture.Run(Json).Should().Be(usual);
        JsonElement.Parse(usual).GetProperty("heart_rate").GetProperty("mean_bpm").GetDouble().Should().BeInRange(60, 85);
    }

    private sealed class Idle : IAnalysisObserver
    {
        public void OnStep(AnalysisStep latest)
        {
        }
    }
}
