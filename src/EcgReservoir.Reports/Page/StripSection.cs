using EcgReservoir.Analysis;
using EcgReservoir.Analysis.Rhythm;
using EcgReservoir.Reports.Drawing;
using EcgReservoir.Reports.Gathering;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Reports.Page;

/// <summary>Chooses, orders and names the report's strips.</summary>
internal sealed class StripSection(RecordingSummary summary, ReportRecorder recorded)
{
    private readonly StripDrawing _drawing = new(summary, recorded);

    private double SampleRate => summary.Lead.SampleRate;

    /// <summary>A short recording whole; otherwise its notable events, the gravest kinds first, and its start.</summary>
    public string Draw()
    {
        if (recorded.OpeningIsWhole)
        {
            return _drawing.Draw("The whole recording", "", recorded.Opening);
        }

        IEnumerable<string> figures =
        [
            .. Runs(BeatClass.Ventricular),
            .. Figures(RhythmEventKind.Pause, BeatClass.Normal, rank => rank == 0 ? "Longest pause" : "Pause"),
            .. Runs(BeatClass.Supraventricular),
            .. Figures(RhythmEventKind.HighestRate, BeatClass.Normal, _ => "Maximum heart rate"),
            .. Figures(RhythmEventKind.LowestRate, BeatClass.Normal, _ => "Minimum heart rate"),
            .. SummarySections.OtherThanNormal(summary.Rhythm).SelectMany(Patterns),
            recorded.Noise is { } noise ? _drawing.Draw("Unreadable signal", "in the longest noisy stretch", noise) : "",
            _drawing.Draw("Start of the recording", "", recorded.Opening[0]),
        ];
        return string.Concat(figures);
    }

    private IEnumerable<string> Runs(BeatClass ectopic)
    {
        string name = Wording.NameOf(ectopic, summary.Rhythm);
        string lower = name.ToLowerInvariant();
        long? fastest = recorded.Events.Of(RhythmEventKind.WholeRun, ectopic) is [var found] ? found.Event.FirstSample : null;
        IReadOnlyList<Notable> longest = recorded.Events.Of(RhythmEventKind.Run, ectopic);
        string Title(int rank) => (rank, longest[rank].Event.FirstSample == fastest) switch
        {
            (0, true) => longest.Count == 1 ? $"{name} run" : $"Longest and fastest {lower} run",
            (0, false) => $"Longest {lower} run",
            (_, true) => $"Fastest {lower} run",
            _ => $"{name} run",
        };

        IEnumerable<string> figures = Figures(RhythmEventKind.Run, ectopic, Title);
        return longest.Any(run => run.Event.FirstSample == fastest)
            ? figures
            : figures.Concat(Figures(RhythmEventKind.WholeRun, ectopic, _ => $"Fastest {lower} run"));
    }

    private IEnumerable<string> Patterns(BeatClass ectopic)
    {
        string name = Wording.NameOf(ectopic, summary.Rhythm);
        return
        [
            .. Figures(RhythmEventKind.Couplet, ectopic, _ => $"{name} couplet"),
            .. Figures(RhythmEventKind.Bigeminy, ectopic, _ => $"Longest {name.ToLowerInvariant()} bigeminy"),
            .. Figures(RhythmEventKind.Trigeminy, ectopic, _ => $"Longest {name.ToLowerInvariant()} trigeminy"),
            .. Figures(RhythmEventKind.SingleBeat, ectopic, _ => $"{name} beat"),
        ];
    }

    private IEnumerable<string> Figures(RhythmEventKind kind, BeatClass beatClass, Func<int, string> titleOfRank) =>
        recorded.Events.Of(kind, beatClass)
            .Where(_ => beatClass != BeatClass.Normal || summary.Rhythm.HeartRate is not null)
            .Select((found, rank) => found.Strip is { } strip ? _drawing.Draw(titleOfRank(rank), Detail(found.Event), strip) : "");

    private string Detail(RhythmEvent found)
    {
        string at = $"at {Wording.Clock(found.FirstSample / SampleRate)}";
        return found.Kind switch
        {
            RhythmEventKind.LowestRate or RhythmEventKind.HighestRate =>
                $"{found.RateBpm(SampleRate):0} bpm at {Wording.Clock((found.FirstSample + (found.Length / 2)) / SampleRate)}",
            RhythmEventKind.Pause => $"{found.Length / SampleRate:0.00} s {at}",
            RhythmEventKind.Run or RhythmEventKind.WholeRun => $"{found.Beats:N0} beats, {found.RateBpm(SampleRate):0} bpm, {at}",
            RhythmEventKind.Bigeminy or RhythmEventKind.Trigeminy =>
                $"{found.Beats:N0} ectopic beats in {Wording.Length(found.Length / SampleRate)}, {at}",
            _ => at,
        };
    }
}
