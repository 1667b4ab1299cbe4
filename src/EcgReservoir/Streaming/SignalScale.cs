namespace EcgReservoir.Streaming;

/// <summary>
/// The power of two that brings the signal near 1. It stays as it is while the signal's swing is within a wide factor of the usual
/// one. A block far above is wild and must not be used. A swing that stays far above or below is a new gain, and is scaled to match.
/// </summary>
internal sealed class SignalScale(double sampleRateHz)
{
    private const double FarFactor = 256;

    // After a wild block, the quieter parts of the same trouble must not pass for the signal.
    private const double ReturnFactor = 4;

    // A higher gain is accepted after this many wild blocks among the last 16.
    private const int WildBlocksOfNewGain = 4;

    // A lower one must outlast any interval between beats. Unless the old one was as brief, it must also have beats in several of
    // the last 16 blocks, or the noise of a pause would be blown up to the size of a QRS.
    private const int MinFaintBlocks = 5;
    private const int PeakedBlocksOfNewGain = 3;

    private const double MaxTargetSwing = 1 << 12;
    private const double MaxScaledSwing = 1 << 16;
    private const int MaxExponent = 120;

    private UsualSize _usualSwing;
    private ushort _wildBlockBits;
    private double _wildSwing;
    private long _faintBlocks;
    private ushort _peakedBlockBits;
    private double _faintSwing;
    private long _faintSince;
    private long _usualSince;

    /// <summary>What a block is, beside the signal so far.</summary>
    public enum Verdict
    {
        Usable,

        /// <summary>Far too large to use.</summary>
        Wild,

        /// <summary>The last of a stretch, from <see cref="LostSince"/> on, that was too faint for the scale that it had.</summary>
        Faint,
    }

    /// <summary>0 until the signal has moved.</summary>
    public float Factor { get; private set; }

    /// <summary>In the input's unit.</summary>
    public double UsualSwing => _usualSwing.Value;

    public long LostSince { get; private set; }

    private bool FollowsWildBlock => (_wildBlockBits & 1) != 0;

    /// <param name="block">The next block.</param>
    /// <param name="swing">How far it moves.</param>
    /// <param name="start">Its first sample.</param>
    public Verdict Judge(ReadOnlySpan<float> block, double swing, long start)
    {
        if (swing == 0)
        {
            return Verdict.Usable;
        }

        bool isWild = swing > (FollowsWildBlock ? ReturnFactor : FarFactor) * UsualSwing;
        _wildBlockBits <<= 1;
        if (isWild && _usualSwing.IsLearning)
        {
            // What came before may have been only the baseline between two beats, so it must stay small beside this.
            Adopt(swing, Factor == 0 ? 1 : FarFactor * UsualSwing * Factor, _usualSince);
            return Verdict.Usable;
        }

        if (isWild)
        {
            CountWild(swing, start);
            return Verdict.Wild;
        }

        if (FarFactor * swing < UsualSwing)
        {
            return CountFaint(block, swing, start);
        }

        _faintBlocks = 0;
        _usualSwing.Add(swing);
        if (UsualSwing * Factor is > MaxScaledSwing or < 1 / MaxScaledSwing)
        {
            // A gain that creeps must not leave the range of a float either.
            Adopt(UsualSwing, UsualSwing * Factor, start);
        }

        return Verdict.Usable;
    }

    private void CountWild(double swing, long start)
    {
        _wildSwing = _wildBlockBits == 0 ? swing : Math.Max(_wildSwing, swing);
        _wildBlockBits |= 1;
        _faintBlocks = 0;
        if (ushort.PopCount(_wildBlockBits) >= WildBlocksOfNewGain)
        {
            Adopt(_wildSwing, UsualSwing * Factor, start);
        }
    }

    private Verdict CountFaint(ReadOnlySpan<float> block, double swing, long start)
    {
        _faintSince = _faintBlocks == 0 ? start : _faintSince;
        _faintSwing = _faintBlocks == 0 ? swing : Math.Max(_faintSwing, swing);
        _peakedBlockBits = (ushort)((_faintBlocks == 0 ? 0 : _peakedBlockBits << 1) | (Peakedness.HasPeak(block, sampleRateHz) ? 1 : 0));
        _faintBlocks++;

        // A swing that is so soon outlasted was never the signal's.
        bool wasBrief = _usualSwing.Blocks < MinFaintBlocks;
        if (_faintBlocks < MinFaintBlocks || (!wasBrief && ushort.PopCount(_peakedBlockBits) < PeakedBlocksOfNewGain))
        {
            return Verdict.Usable;
        }

        LostSince = wasBrief ? _usualSince : _faintSince;
        Adopt(_faintSwing, UsualSwing * Factor, start);
        return Verdict.Faint;
    }

    private void Adopt(double swing, double scaledSwing, long start)
    {
        double target = Math.Clamp(scaledSwing, 1 / MaxTargetSwing, MaxTargetSwing);
        Factor = MathF.ScaleB(1, Math.Clamp(Math.ILogB(target) - Math.ILogB(swing), -MaxExponent, MaxExponent));
        _usualSwing = default;
        _usualSwing.Add(swing);
        _usualSince = start;
        _wildBlockBits = 0;
        _faintBlocks = 0;
    }
}
