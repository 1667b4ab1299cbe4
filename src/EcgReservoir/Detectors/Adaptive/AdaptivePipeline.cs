using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Filters;
using EcgReservoir.Numerics;
using EcgReservoir.Streaming;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>Finds beats, labels them, and withholds them where the signal cannot be read.</summary>
internal sealed class AdaptivePipeline : ILivePipeline, IPassListener, IInterruptions
{
    private readonly ReluNetwork _finder;
    private readonly Func<BeatLabeller> _createLabeller;
    private readonly PresentSignal _present = new();
    private readonly PrimedPass _pass;
    private readonly BeatLabeller _labeller;
    private readonly ReadabilityGate _gate;
    private PipelineOutput _output = null!;
    private long _sampleCount;

    public AdaptivePipeline(ReluNetwork finder, Func<BeatLabeller> createLabeller)
    {
        _finder = finder;
        _createLabeller = createLabeller;
        _labeller = createLabeller();
        var evidence = new HeartbeatEvidence();
        _gate = new ReadabilityGate(evidence, this);
        _pass = new PrimedPass(finder, this, new EvidencePrimer(evidence, createLabeller()));
    }

    public double WorkingRateHz => SignalBands.RateHz;

    public Resampler? CreateResampler(double inputRateHz) => SignalBands.CreateResampler(inputRateHz);

    public void Process(ReadOnlySpan<float> samples, PipelineOutput output)
    {
        _output = output;
        _sampleCount += samples.Length;
        _pass.Process(samples, this);
        _gate.Advance(_pass.Settled, output);
    }

    public void Finish(PipelineOutput output)
    {
        _output = output;
        _pass.Finish(this);
        _gate.EndGap(_sampleCount, output);
    }

    public (SignalState State, double Since) Assess(PipelineOutput scratch) =>
        _pass.IsPrimed ? _present.Assess(_pass.Scanned) : Preview(scratch).Assess(scratch);

    public void Guess(PipelineOutput provisional)
    {
        if (!_pass.IsPrimed)
        {
            Preview(provisional).Finish(provisional);
        }
    }

    public bool Touch(double start, double end) => _output.IsInterrupted(start, end);

    public void OnCandidate(Candidate candidate, ReadOnlySpan<float> features)
    {
        _gate.AddPeak(candidate);
        _present.AddPeak(candidate, _gate.TallHeight);
    }

    public void OnBeat(ReadOnlySpan<Candidate> path, BeatDescriber description)
    {
        (BeatClass label, float score, float isBeat) = _labeller.Label(description);
        if (_gate.Admits(path, description, isBeat, _output))
        {
            // A beat that the start or the end cuts through may peak just outside the signal.
            _output.AddBeat(Math.Max(description.PeakTime, 0), label, score);
            _present.AddBeat(description.PeakTime);
        }
    }

    /// <summary>A second pipeline that learns from the seconds held so far, so that this one stays as it is.</summary>
    private AdaptivePipeline Preview(PipelineOutput scratch)
    {
        var preview = new AdaptivePipeline(_finder, _createLabeller);
        preview.Process(_pass.Held, scratch);
        preview._pass.Prime(preview);
        return preview;
    }

    private sealed class EvidencePrimer(HeartbeatEvidence evidence, BeatLabeller labeller) : IPassListener
    {
        public void OnBeat(ReadOnlySpan<Candidate> path, BeatDescriber description) =>
            evidence.Prime(path[0], description.Recurrence, labeller.Label(description).IsBeat);
    }
}
