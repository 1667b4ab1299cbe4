using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Delay;

/// <summary>One sample of the output, and what it should be.</summary>
internal readonly record struct TrainingRow(long Sample, double Label, double Weight);

/// <summary>A labelled record at the reservoir's input: it chooses the training rows, and scores spikes against the reference.</summary>
internal sealed class TrainingRecord(LabelledRecord record, DelayOptions options)
{
    // Neighbouring samples are much alike, so one stands for many. A prime does not lock on to a heart rate.
    private const int BackgroundStride = 101;
    private const int OtherBeatStride = 2;

    // The output cannot fall to zero right beside a spike, so it is not asked to.
    private const int SpikeHalfWidthSamples = 14;

    // As shares of the threshold: false spikes above the first are hard, and so are true ones below the second.
    private const double HardNegativeHeight = 0.5;
    private const double HardPositiveHeight = 1.5;

    private readonly float[] _input = DelayFrontEnd.InputOf(record.Signal, options);
    private readonly double _signalSamplesPerInput = record.Signal.SampleRate / PaperFilters.RateHz;
    private readonly int _lagSamples = SpikeStream.LagSamples(options);

    /// <summary>The paper's labels: 1 after a ventricular beat, <paramref name="otherLabel"/> after others, and 0 between.</summary>
    public IEnumerable<TrainingRow> LabelRows(double otherLabel)
    {
        List<TrainingRow> rows = [];
        HashSet<long> besideSpike = [];
        int others = 0;
        foreach (Beat beat in record.Beats)
        {
            long due = DueSample(beat);
            if (beat.Class is BeatClass.Normal or BeatClass.Supraventricular)
            {
                rows.Add(new(due, otherLabel, others % OtherBeatStride == 0 ? OtherBeatStride * options.OtherBeatWeight : 0));
                others++;
                continue;
            }

            // EC57 excuses fusion and unknown beats, so they get no label at all.
            rows.Add(new(due, 1, beat.Class == BeatClass.Ventricular ? 1 : 0));
            long nearest = (due + (BackgroundStride / 2)) / BackgroundStride * BackgroundStride;
            if (Math.Abs(nearest - due) < SpikeHalfWidthSamples)
            {
                besideSpike.Add(nearest);
            }
        }

        for (long sample = 0; sample < _input.Length; sample += BackgroundStride)
        {
            rows.Add(new(sample, 0, besideSpike.Contains(sample) ? 0 : BackgroundStride * options.BackgroundWeight));
        }

        return rows.Where(row => !record.FlutterEpisodes.Any(episode => episode.Contains(SignalSample(row.Sample - _lagSamples))));
    }

    /// <summary>The false spikes and the missed or weak ventricular beats of an earlier fit.</summary>
    public IEnumerable<TrainingRow> HardRows(List<Spike> spikes, double threshold, double otherLabel)
    {
        List<Spike> high = Above(spikes, HardNegativeHeight * threshold);
        foreach (BeatPair pair in Ec57Scorer.Match(record, ToBeats(high), TimeSpan.Zero))
        {
            BeatClass truth = pair.IsExtra ? BeatClass.Normal : record.Beats[pair.Reference].Class;
            if (truth == BeatClass.Ventricular && (pair.IsMissed || high[pair.Test].Height < HardPositiveHeight * threshold))
            {
                yield return new(DueSample(record.Beats[pair.Reference]), 1, options.HardPositiveWeight);
            }
            else if (truth is BeatClass.Normal or BeatClass.Supraventricular && !pair.IsMissed)
            {
                yield return new(high[pair.Test].Peak, otherLabel, options.HardNegativeWeight);
            }
        }
    }

    /// <summary>Runs the reservoir, and adds the rows as [filtered state, 1, label].</summary>
    public void Accumulate(IEnumerable<TrainingRow> rows, GramAccumulator<double> gram)
    {
        var states = new FilteredStates(options);
        var values = new double[options.Nodes + 2];
        int done = 0;
        foreach (TrainingRow row in rows.Where(row => row.Weight > 0 && row.Sample >= 0 && row.Sample < _input.Length)
            .OrderBy(row => row.Sample))
        {
            states.Advance(_input.AsSpan(done..((int)row.Sample + 1)));
            done = (int)row.Sample + 1;
            float scale = (float)Math.Sqrt(row.Weight);
            states.Read(scale, values);
            values[^2] = scale;
            values[^1] = scale * row.Label;
            gram.Add(values);
        }
    }

    public List<Spike> Spikes(double[] weights) => SpikeStream.Run(options, weights, _input);

    /// <summary>By EC57, from the record's start.</summary>
    public ConfusionMatrix Score(List<Spike> spikes, double threshold) =>
        Ec57Scorer.Score(record, ToBeats(Above(spikes, threshold)), TimeSpan.Zero);

    private static List<Spike> Above(List<Spike> spikes, double height) =>
        spikes.FindAll(spike => spike.Height > height && spike.BeatPosition >= 0);

    private List<Beat> ToBeats(List<Spike> spikes) =>
        spikes.ConvertAll(spike => new Beat(SignalSample(spike.BeatPosition), BeatClass.Ventricular));

    private long DueSample(Beat beat) => (long)Math.Round(beat.Sample / _signalSamplesPerInput) + _lagSamples;

    private long SignalSample(double position) => (long)Math.Round(position * _signalSamplesPerInput);
}
