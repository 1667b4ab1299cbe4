using EcgReservoir.Datasets;
using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.Streaming;

public sealed class StreamStatusTests
{
    private const int Rate = 250;
    private const int PieceSamples = Rate / 10;
    private const int PromptSamples = 5 * Rate;

    private static readonly LabelledRecord Record =
        new SyntheticEcg { Duration = TimeSpan.FromSeconds(100), SampleRate = Rate, Seed = 4, WanderMillivolts = 0 }.Generate();

    public static TheoryData<string> Names => [.. BeatDetectors.Names];

    public static TheoryData<int, double, double, SignalState> Faults
    {
        get
        {
            TheoryData<int, double, double, SignalState> faults = [];
            foreach (int second in new[] { 0, 10, 22, 50 })
            {
                faults.Add(second, double.NaN, 0, SignalState.Missing);
                faults.Add(second, 0, 0, SignalState.Flat);
                faults.Add(second, 0, 1, SignalState.Noise);
            }

            faults.Add(50, 5, 0, SignalState.Saturated);
            faults.Add(50, 0, 0.002, SignalState.Quiet);
            return faults;
        }
    }

    [Theory, MemberData(nameof(Faults))]
    public void A_fault_shows_within_5_s_and_so_does_its_end(int second, double level, double noise, SignalState state)
    {
        var fault = new SampleRange(second * Rate, (second + 30) * Rate);
        List<(long Now, StreamStatus Status)> log = Watch(BeatDetectors.Default, WithFault(fault, level, noise));

        log.Where(entry => entry.Now >= fault.Start + PromptSamples && entry.Now <= fault.End).Should()
            .OnlyContain(entry => entry.Status.State == state && Math.Abs(entry.Status.SinceSample - fault.Start) < 2 * Rate);
        log.Where(entry => (entry.Now >= PromptSamples && entry.Now <= fault.Start) || entry.Now >= fault.End + PromptSamples).Should()
            .OnlyContain(entry => entry.Status.State == SignalState.Readable);
    }

    [Theory, MemberData(nameof(Names))]
    public void Every_detector_tells_of_a_lead_that_is_off(string name)
    {
        List<(long Now, StreamStatus Status)> log = Watch(BeatDetectors.Get(name), WithFault(new(90 * Rate, 100 * Rate), double.NaN, 0));

        log.Single(entry => entry.Now == 89 * Rate).Status.State.Should().Be(SignalState.Readable);
        log.Single(entry => entry.Now == 91 * Rate).Status.Should().Match<StreamStatus>(
            status => status.State == SignalState.Missing && status.SinceSample == 90 * Rate);
    }

    [Theory, MemberData(nameof(Names))]
    public void No_beat_comes_before_what_was_called_final_and_asking_changes_nothing(string name)
    {
        IBeatDetector detector = BeatDetectors.Get(name);
        float[] samples = WithFault(new(80 * Rate, (82 * Rate) - 10), 0, 0);
        IBeatStream stream = detector.Open(Rate);
        List<Beat> beats = [];
        long final = 0;
        foreach (float[] piece in samples.Chunk(PieceSamples))
        {
            int before = beats.Count;
            stream.Push(piece, beats);
            beats.Skip(before).Should().NotContain(beat => beat.Sample < final);
            stream.ProvisionalBeats.Should().NotContain(beat => beat.Sample < stream.Status.FinalSamples);
            stream.Status.FinalSamples.Should().BeGreaterThanOrEqualTo(final);
            final = stream.Status.FinalSamples;
        }

        stream.Complete(beats);
        final.Should().BeGreaterThanOrEqualTo(samples.Length - (long)Math.Ceiling(detector.MaxDelay.TotalSeconds * Rate));
        stream.Status.FinalSamples.Should().Be(samples.Length);
        beats.Should().Equal(detector.Detect(new EcgSignal(samples, Rate)));
    }

    [Theory]
    [InlineData(5), InlineData(12), InlineData(23)]
    public void The_held_back_start_has_provisional_beats(int seconds)
    {
        IBeatStream stream = BeatDetectors.Default.Open(Rate);
        List<Beat> final = [];
        stream.Push(Record.Signal.Samples.Span[..(seconds * Rate)], final);

        Beat[] reference = [.. Record.Beats.Where(beat => beat.Sample < seconds * Rate)];
        Metrics found = Ec57Scorer.Score(reference, stream.ProvisionalBeats, Rate).Qrs;
        final.Should().BeEmpty();
        found.FalsePositives.Should().Be(0);
        found.FalseNegatives.Should().BeLessThanOrEqualTo(1);

        stream.Push(Record.Signal.Samples.Span[(seconds * Rate)..], final);
        stream.ProvisionalBeats.Should().BeEmpty();
    }

    private static float[] WithFault(SampleRange fault, double level, double noise)
    {
        var random = new SeededRandom(1, "test");
        return [.. Record.Signal.Samples.ToArray()
            .Select((sample, i) => fault.Contains(i) ? (float)(level + (noise * random.NextGaussian())) : sample)];
    }

    private static List<(long Now, StreamStatus Status)> Watch(IBeatDetector detector, float[] samples)
    {
        IBeatStream stream = detector.Open(Rate);
        List<(long, StreamStatus)> log = [];
        foreach (float[] piece in samples.Chunk(PieceSamples))
        {
            stream.Push(piece, new List<Beat>());
            log.Add(((log.Count + 1L) * PieceSamples, stream.Status));
        }

        return log;
    }
}
