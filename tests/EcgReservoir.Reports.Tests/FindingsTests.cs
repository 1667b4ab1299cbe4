using EcgReservoir.Analysis;
using EcgReservoir.Datasets;

namespace EcgReservoir.Reports.Tests;

/// <summary>The parts of the page that only some recordings have: pacing, quality and an animal's time scale.</summary>
public sealed class FindingsTests
{
    [Theory]
    [InlineData("NSVQ", "QQQN", "Paced|Paced beats|Paced beat</b>|looks paced", "Abnormal")]
    [InlineData("NSVQ", "NNNV", "Ventricular", "Paced|paced|Abnormal|● Q")]
    [InlineData("NQ", "QQQN", "Abnormal|Ectopic beats", "Paced|paced")]
    public void Q_is_paced_only_beside_V_and_only_shown_where_there_is_some(string classes, string labels, string shown, string absent)
    {
        HtmlReport? report = null;
        new ScriptedDetector(ScriptedDetector.Script(100, (labels, 1, 30)), classes)
            .Run(new SignalInfo("II", "mV", 100), beforeStart: analyzer => report = new HtmlReport(analyzer));

        report!.Render().Should().ContainAll(shown.Split('|')).And.NotContainAny(absent.Split('|'));
    }

    [Fact]
    public void Quality_has_a_trace_if_the_detector_gives_it()
    {
        EcgSignal signal = new SyntheticEcg().Generate().Signal;
        string Page(IBeatDetector detector) => HtmlReport.Of(signal, new AnalysisOptions { Detector = detector }).Render();

        Page(new JudgingDetector(_ => 0.75f)).Should().ContainAll("Signal quality over time", "0.75 overall").And.NotContain("NaN");
        Page(BeatDetectors.Get("pan-tompkins")).Should().NotContain("Signal quality");
    }

    [Fact]
    public void Scraps_get_no_rate_and_no_pause_anywhere()
    {
        float[] samples = new SyntheticEcg { Duration = TimeSpan.FromMinutes(3) }.Generate().Signal.Samples.ToArray();
        samples.AsSpan(12 * 360).Fill(float.NaN);

        HtmlReport.Of(new EcgSignal(samples, 360)).Render().Should()
            .Contain("of the recording is unreadable")
            .And.NotContainAny("Mean rate", "Maximum heart rate", "Longest pause", "Poincaré plot");
    }

    [Fact]
    public void A_mouse_gets_faster_paper_and_its_own_pause()
    {
        var mouse = new EcgSignal(new SyntheticEcg { SampleRate = 200 }.Generate().Signal.Samples, 1400);

        HtmlReport.Of(mouse, new AnalysisOptions { Species = Species.Mouse }).Render().Should()
            .ContainAll(" mouse</p>", "175 mm/s", "of 0.29 s or more", "a large square is 14 ms");
    }
}
