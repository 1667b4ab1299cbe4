namespace EcgReservoir.Streaming;

/// <summary>
/// The size that about one block in five reaches, which for a heart of 25 bpm or more is that of its QRS. It moves by a bounded
/// factor each block, so no single block can set it, however wild. Only the first few do so freely.
/// </summary>
internal struct UsualSize
{
    // Long enough to hold a beat.
    private const int LearningBlocks = 4;
    private const double MaxRise = 1.25;
    private const double MaxFall = 0.95;

    /// <summary>0 until the signal has moved.</summary>
    public double Value { get; private set; }

    /// <summary>The number of blocks that it has seen move.</summary>
    public long Blocks { get; private set; }

    public readonly bool IsLearning => Blocks < LearningBlocks;

    public void Add(double size)
    {
        if (size > 0)
        {
            double ceiling = IsLearning ? size : double.MinNative(size, MaxRise * Value);
            Value = double.MaxNative(ceiling, MaxFall * Value);
            Blocks++;
        }
    }
}
