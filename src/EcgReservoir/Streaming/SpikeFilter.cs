namespace EcgReservoir.Streaming;

/// <summary>
/// Replaces spikes by a line between their neighbours. A spike is one or two samples that jump, in and out, far more steeply than
/// the signal's QRS does and than the samples around them do. Where the rate is so low that a QRS can be as brief, they must be wild.
/// </summary>
internal sealed class SpikeFilter
{
    /// <summary>The samples after a block that tell whether its last one starts a spike.</summary>
    public const int LookAheadSamples = MaxSpikeSamples + 1;

    private const int MaxSpikeSamples = 2;
    private const int LookBackSamples = 3;
    private const double BriefestQrsSeconds = 0.025;
    private const double TimesUsualStep = 3;
    private const double TimesNearbySteps = 4;
    private const double WildFactor = 30;

    // At the ends of the signal and beside a gap, one neighbour has to do, so the jump must be clearer.
    private const double OneSidedFactor = 3;

    // The first block is judged by its own steps, of which two spikes make four.
    private const int MaxSpikeStepsAtStart = 4;

    private readonly double _sampleRateHz;

    // The last samples of the block before, the block, and what is known to follow it. NaN stands for what is not known.
    private readonly float[] _window;
    private int _count;
    private UsualSize _usualStep;

    public SpikeFilter(double sampleRateHz, int blockSamples)
    {
        _sampleRateHz = sampleRateHz;
        _window = new float[LookBackSamples + blockSamples + (2 * LookAheadSamples)];
        Array.Fill(_window, float.NaN);
    }

    /// <summary>The latest block without its spikes.</summary>
    public ReadOnlySpan<float> Cleaned => _window.AsSpan(LookBackSamples, _count);

    /// <summary>The same, with those samples after it that were given.</summary>
    public ReadOnlySpan<float> CleanedAndAhead => _window.AsSpan(LookBackSamples, _count + AheadCount);

    /// <summary>A step beyond this was too steep for the signal, as that was known before the latest block.</summary>
    public double JumpLimit { get; private set; }

    private int AheadCount { get; set; }

    /// <summary>Whether the next block ends in a jump, so that it cannot be cleaned without the samples after it.</summary>
    public bool NeedsLookAhead(ReadOnlySpan<float> block)
    {
        double limit = TimesUsualStep * _usualStep.Value;
        for (int i = block.Length - LookAheadSamples; i < block.Length; i++)
        {
            if (Math.Abs(block[i] - block[i - 1]) > limit)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Cleans the next block, and returns its extent together with the sample before it.</summary>
    public BlockExtent Process(ReadOnlySpan<float> block, ReadOnlySpan<float> ahead)
    {
        _window.AsSpan(_count, LookBackSamples).CopyTo(_window);
        _count = block.Length;
        AheadCount = ahead.Length;
        block.CopyTo(_window.AsSpan(LookBackSamples));
        ReadOnlySpan<float> measured = _window.AsSpan(LookBackSamples - 1, _count + 1);
        BlockExtent extent = BlockExtent.Of(measured);

        double usual = _usualStep.Value > 0 ? _usualStep.Value : StepAtStart(extent);
        JumpLimit = _usualStep.IsLearning ? double.PositiveInfinity : TimesUsualStep * usual;
        Span<float> after = _window.AsSpan(LookBackSamples + _count, 2 * LookAheadSamples);
        after.Fill(float.NaN);
        ahead.CopyTo(after);
        if (usual > 0 && extent.SteepestStep > TimesUsualStep * usual && RemoveSpikes(usual))
        {
            extent = BlockExtent.Of(measured);
        }

        _usualStep.Add(extent.SteepestStep);
        return extent;
    }

    /// <summary>Forgets how steep the signal is, after its gain has changed.</summary>
    public void Relearn() => _usualStep = default;

    private double StepAtStart(BlockExtent extent)
    {
        if (extent.SteepestStep == 0)
        {
            return 0;
        }

        Span<double> steepest = stackalloc double[MaxSpikeStepsAtStart + 1];
        steepest.Clear();
        for (int at = LookBackSamples; at < LookBackSamples + _count; at++)
        {
            if (StepInto(at) > steepest[0])
            {
                steepest[0] = StepInto(at);
                steepest.Sort();
            }
        }

        return steepest[0];
    }

    private bool RemoveSpikes(double usualStep)
    {
        bool found = false;
        for (int at = LookBackSamples; at < LookBackSamples + _count; at++)
        {
            bool mayStartOne = StepInto(at) > TimesUsualStep * usualStep || !float.IsFinite(_window[at - 1]);
            for (int width = MaxSpikeSamples; mayStartOne && width > 0; width--)
            {
                if (IsSpike(at, width, usualStep))
                {
                    Bridge(at, width);
                    found = true;
                    break;
                }
            }
        }

        return found;
    }

    private bool IsSpike(int at, int width, double usualStep)
    {
        (double before, double after) = NeighboursOf(at, width);
        double jump = double.PositiveInfinity;
        foreach (float sample in _window.AsSpan(at, width))
        {
            jump = Math.Min(jump, Math.Min(Math.Abs(sample - before), Math.Abs(sample - after)));
        }

        int next = at + width;
        double across = Math.Abs(after - before) / (width + 1);
        double nearby = Math.Max(Math.Max(StepInto(at - 2), StepInto(at - 1)), Math.Max(StepInto(next + 1), across));
        bool couldBeQrs = (width + 1) / _sampleRateHz > BriefestQrsSeconds;
        double limit = couldBeQrs
            ? WildFactor * Math.Max(usualStep, nearby)
            : Math.Max(TimesUsualStep * usualStep, TimesNearbySteps * nearby);
        bool isOneSided = !float.IsFinite(_window[at - 1]) || !float.IsFinite(_window[next]);
        return double.IsFinite(jump) && jump > (isOneSided ? OneSidedFactor * limit : limit);
    }

    private void Bridge(int at, int width)
    {
        (double before, double after) = NeighboursOf(at, width);
        for (int i = 0; i < width; i++)
        {
            _window[at + i] = (float)double.Lerp(before, after, (i + 1.0) / (width + 1));
        }
    }

    private (double Before, double After) NeighboursOf(int at, int width)
    {
        float before = _window[at - 1];
        float after = _window[at + width];
        return (float.IsFinite(before) ? before : after, float.IsFinite(after) ? after : before);
    }

    /// <summary>0 where either sample is missing.</summary>
    private double StepInto(int at)
    {
        double step = Math.Abs((double)_window[at] - _window[at - 1]);
        return double.IsFinite(step) ? step : 0;
    }
}
