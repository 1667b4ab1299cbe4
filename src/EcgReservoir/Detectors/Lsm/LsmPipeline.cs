using System.Numerics.Tensors;
using EcgReservoir.Filters;
using EcgReservoir.Reservoirs.Spiking;
using EcgReservoir.Streaming;

namespace EcgReservoir.Detectors.Lsm;

/// <summary>Band-pass, spike encoder, liquid and readout. The first stretch is held back, learned from, and then replayed.</summary>
internal sealed class LsmPipeline : IBeatPipeline
{
    public const int BinsPerSecond = Liquid.StepsPerSecond / BinSteps;
    public const int BinSamples = BinSteps / SpikeEncoder.StepsPerSample;

    /// <summary>The filter, a block and the look-ahead; and a beat may lie just before the bin that waits for its successor.</summary>
    public const double DelaySeconds =
        ((FilterOrder / 2) + ((LookAheadBlocks + 1) * BlockSamples) + (2 * BinSamples)) / SpikeEncoder.RateHz;

    private const int BinSteps = LiquidCounter.BinSteps;
    private const int FilterOrder = 128;
    private const int BlockBins = 5;
    private const int BlockSamples = BlockBins * BinSamples;

    // Delta is set from a height that has already seen this much more of the signal.
    private const int LookAheadBlocks = 4;
    private const int MaxLearningAttempts = 5;

    private readonly LsmOptions _options;
    private readonly ILiquidObserver? _observer;
    private readonly FirFilter _bandPass;
    private readonly SampleHistory _filtered;
    private readonly QrsHeightTracker _height = new();
    private readonly SpikeEncoder _encoder = new();
    private readonly QrsReadout _qrs;
    private readonly float[] _scratch = new float[PipelineStream.MaxBlockSamples];
    private readonly bool[] _input;
    private int _delayToDrop = FilterOrder / 2;
    private float _lastSample;
    private long _measuredBlocks;
    private long _encodedBins;
    private long _readBins;
    private int _heldBins;
    private int _learningAttempts;
    private bool _startIsOver;
    private bool _learned;

    public LsmPipeline(LsmOptions options, ILiquidObserver? observer = null)
    {
        _options = options;
        _observer = observer;
        _bandPass = FirFilter.BandPass(options.LowCutoffHz, options.HighCutoffHz, WorkingRateHz, FilterOrder);
        int learningBins = options.LearningSeconds * BinsPerSecond;
        _input = new bool[learningBins * BinSteps];
        _filtered = new SampleHistory((learningBins * BinSamples) + ((LookAheadBlocks + 3) * BlockSamples), _scratch.Length);
        _qrs = new QrsReadout(_filtered);
        Learner = new LiquidLearner(options, learningBins);
    }

    public double WorkingRateHz => SpikeEncoder.RateHz;

    public LiquidLearner Learner { get; }

    public void Process(ReadOnlySpan<float> samples, PipelineOutput output)
    {
        if (samples.IsEmpty)
        {
            return;
        }

        _lastSample = samples[^1];
        _bandPass.Process(samples, _scratch);
        int dropped = Math.Min(_delayToDrop, samples.Length);
        _delayToDrop -= dropped;
        _filtered.Append(_scratch.AsSpan(dropped..samples.Length));
        while ((_measuredBlocks + 1) * BlockSamples <= _filtered.End)
        {
            MeasureBlock(BlockSamples);
            EncodeUpTo((_measuredBlocks - LookAheadBlocks) * BlockBins, output);
        }
    }

    public void Finish(PipelineOutput output)
    {
        Span<float> tail = stackalloc float[FilterOrder / 2];
        tail.Fill(_lastSample);
        Process(tail, output);

        // In less than a second, nothing tells a beat from any other wiggle.
        if (_filtered.End < WorkingRateHz)
        {
            return;
        }

        int rest = (int)(_filtered.End % BlockSamples);
        if (rest > 0)
        {
            MeasureBlock(rest);
        }

        _filtered.Extend((int)((BinSamples - (_filtered.End % BinSamples)) % BinSamples)).Clear();
        EncodeUpTo(_filtered.End / BinSamples, output);
        if (!_startIsOver)
        {
            EndLearningStretch(output);
        }

        _qrs.Finish(output);
    }

    private void MeasureBlock(int length)
    {
        ReadOnlySpan<float> block = _filtered.Slice(_measuredBlocks * BlockSamples, length);
        _measuredBlocks++;
        _height.Add(TensorPrimitives.Max(block) - TensorPrimitives.Min(block));
    }

    private void EncodeUpTo(long endBin, PipelineOutput output)
    {
        while (_encodedBins < endBin)
        {
            Span<bool> input = _input.AsSpan(_heldBins * BinSteps, BinSteps);
            float delta = _height.Height > 0 ? (float)(_options.DeltaFraction * _height.Height) : float.PositiveInfinity;
            _encoder.Encode(_filtered.Slice(_encodedBins * BinSamples, BinSamples), delta, input);
            _encodedBins++;
            if (_startIsOver)
            {
                ReadBin(input, output);
            }

            if (!_learned)
            {
                _heldBins++;
                if (_heldBins * BinSteps == _input.Length)
                {
                    EndLearningStretch(output);
                }
            }
        }
    }

    /// <summary>
    /// Learns from the stretch unless it was mostly dead. After a dead or noisy one the next stretch is tried as well, but
    /// beats are not held back again.
    /// </summary>
    private void EndLearningStretch(PipelineOutput output)
    {
        ReadOnlySpan<bool> held = _input.AsSpan(0, _heldBins * BinSteps);
        int seconds = _heldBins / BinsPerSecond;
        int liveSeconds = 0;
        for (int second = 0; second < seconds; second++)
        {
            liveSeconds += held.Slice(second * Liquid.StepsPerSecond, Liquid.StepsPerSecond).Contains(true) ? 1 : 0;
        }

        if (2 * liveSeconds > seconds)
        {
            _learningAttempts++;
            _learned = Learner.Learn(held) || _learningAttempts == MaxLearningAttempts;
        }

        for (int bin = 0; !_startIsOver && bin < _heldBins; bin++)
        {
            ReadBin(held.Slice(bin * BinSteps, BinSteps), output);
        }

        _startIsOver = true;
        _heldBins = 0;
    }

    private void ReadBin(ReadOnlySpan<bool> input, PipelineOutput output)
    {
        ReadOnlySpan<Spike> spikes = Learner.Counter.RunBin(input);
        double membership = Learner.Readout.Membership(Learner.Counter.Counts);
        long index = _readBins;
        _readBins++;
        _qrs.Add(membership, output);
        _observer?.OnBin(new LiquidBin
        {
            Index = index,
            IsReadable = !output.IsInterrupted((index - 1) * BinSamples, (index + 2) * BinSamples),
            Membership = membership,
            Input = input,
            Spikes = spikes,
        });
    }
}
