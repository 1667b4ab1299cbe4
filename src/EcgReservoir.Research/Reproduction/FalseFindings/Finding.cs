using EcgReservoir.Evaluation;

namespace EcgReservoir.Research.Reproduction.FalseFindings;

/// <summary>What a detector reported of a record.</summary>
internal sealed record Finding(LabelledRecord Record, BeatAnalysis Analysis)
{
    private const int RunBeats = 3;

    public double UnreadableShare => (double)Analysis.Unreadable.Sum(stretch => stretch.Range.Length) / Record.Signal.Samples.Length;

    public static Finding Of(IBeatDetector detector, LabelledRecord record) => new(record, detector.Analyze(record.Signal));

    public bool Has(BeatClass label) => Analysis.Beats.Any(beat => beat.Class == label);

    /// <summary>How often three or more beats in a row have this label.</summary>
    public int Runs(BeatClass label)
    {
        int runs = 0;
        int inRow = 0;
        foreach (Beat beat in Analysis.Beats)
        {
            inRow = beat.Class == label ? inRow + 1 : 0;
            runs += inRow == RunBeats ? 1 : 0;
        }

        return runs;
    }

    public ConfusionMatrix Score(TimeSpan? start = null) => Ec57Scorer.Score(Record, Analysis.Beats, start);
}
