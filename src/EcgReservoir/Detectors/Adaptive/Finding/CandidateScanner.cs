using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Finding;

/// <summary>Walks along the envelope, stops at every peak that could be a QRS, and describes it for the finder's network.</summary>
internal sealed class CandidateScanner(SignalBands bands, PatientMemory memory)
{
    public const int FeatureCount = 96;

    /// <summary>How much signal after a peak its description needs.</summary>
    public const int LookAheadSamples = SideSamples + PeakReach + 8;

    private const int SideSamples = 144;
    private const int PeakReach = 16;
    private const int LevelBinSamples = 192;
    private const int CellSamples = 16;

    // Candidates are at least this high against the recent beats or, after a drop in gain, against their surroundings.
    private const float MinRelativeHeight = 0.09f;
    private const float MinHeightAfterGainDrop = 0.015f;

    // Rounding noise on a flat signal stays below this; the stream scales real signals to about 1.
    private const float SilentHeight = 1e-9f;

    private readonly float[] _features = new float[FeatureCount];
    private long _next;
    private long _binEnd = LevelBinSamples;

    public ReadOnlySpan<float> Features => _features;

    /// <summary>Everything before this time has been scanned.</summary>
    public long Scanned => _next;

    /// <summary>Finds the next candidate and fills <see cref="Features"/>; false when it needs more signal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryNext(IInterruptions interruptions, out Candidate candidate)
    {
        for (long limit = bands.End - LookAheadSamples; TryNextPeak(limit, out long peak);)
        {
            UpdateLevels(peak, interruptions);
            ReadOnlySpan<float> near = bands.Envelope.Slice(peak - 8, 17);
            if (near[8] > Math.Max(SilentHeight, MinHeightAfterGainDrop * memory.ShortLevel.Median)
                && near[8] >= ShortSpans.Max(near[1..]) && IsHighEnough(peak, near[8]) && !interruptions.Touch(peak, peak))
            {
                candidate = Describe(peak);
                return true;
            }
        }

        UpdateLevels(_next, interruptions);
        candidate = default;
        return false;
    }

    /// <summary>Describes the envelope at <paramref name="peak"/>, and fills <see cref="Features"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Candidate Describe(long peak)
    {
        const int Middle = SideSamples + PeakReach;
        ReadOnlySpan<float> envelope = bands.Envelope.Slice(peak - Middle, 2 * Middle);
        (float offset, float height) = Parabola.Vertex(envelope[Middle - 1], envelope[Middle], envelope[Middle + 1]);
        double time = peak + (double)offset;
        ReadOnlySpan<float> before = envelope[..SideSamples];
        ReadOnlySpan<float> after = envelope[^SideSamples..];
        float nearBefore = ShortSpans.Max(before[^32..]);
        float nearAfter = ShortSpans.Max(after[..32]);
        float farBefore = ShortSpans.Max(before[..^32]);
        float farAfter = ShortSpans.Max(after[32..]);
        float floorBefore = Floor(before);
        float floorAfter = Floor(after);
        float floor = (floorBefore + floorAfter) / 2;

        var features = new FeatureWriter(_features);
        features.AddContrast(height, memory.ShortLevel.Median);
        features.AddContrast(height, memory.LongLevel.Median);
        features.AddContrast(height, memory.LongLevel.Quantile(0.15f));
        features.AddContrast(height, nearBefore);
        features.AddContrast(height, nearAfter);
        features.AddContrast(height, farBefore);
        features.AddContrast(height, farAfter);
        features.AddContrast(height, 6 * floorBefore);
        features.AddContrast(height, 6 * floorAfter);
        features.AddContrast(height, 6 * memory.Floor);
        features.AddContrast(memory.LongLevel.Median, 8 * memory.Floor);
        features.AddContrast(height, 3 * ShortSpans.Sum(before) / SideSamples);
        features.AddContrast(height, 3 * ShortSpans.Sum(after) / SideSamples);

        // Prominent peaks teach the shapes, and the more so the cleaner their surroundings.
        bool prominent = height > 0.7f * Math.Max(nearBefore, nearAfter) && height > 0.3f * Math.Min(farBefore, memory.ShortLevel.Median);
        float cleanness = height * height / ((height * height) + (100 * floor * floor) + ShortSpans.Tiny);
        memory.Shapes.Describe(bands.Sharp, time, height, prominent ? cleanness : 0, ref features);
        memory.Floor += (memory.Floor == 0 ? 1 : 0.05f) * (floor - memory.Floor);

        DescribeWaveform(time, height, ref features);
        features.AddSamples(envelope[(Middle - 78)..], 5, 32, 1, height);
        return new Candidate(time, height, 0, FeatureWriter.Contrast(4 * floor, height), Math.Max(floorBefore, floorAfter));
    }

    /// <summary>The envelope between beats: the mean over the quietest cell of each third of a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Floor(ReadOnlySpan<float> side)
    {
        float sum = 0;
        for (int third = 0; third < SideSamples; third += 3 * CellSamples)
        {
            float first = ShortSpans.Sum(side.Slice(third, CellSamples));
            float second = ShortSpans.Sum(side.Slice(third + CellSamples, CellSamples));
            sum += float.MinNative(float.MinNative(first, second), ShortSpans.Sum(side.Slice(third + (2 * CellSamples), CellSamples)));
        }

        return sum / (3 * CellSamples);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescribeWaveform(double time, float height, ref FeatureWriter features)
    {
        Span<float> wave = stackalloc float[32];
        bands.Wave.Read(time - 16, wave);
        float sign = wave[14] + wave[15] + wave[16] + wave[17] + wave[18] < 0 ? -1 : 1;
        float slopeNorm = ShortSpans.Distance(wave[8..24], wave[9..25]);
        features.AddContrast(ShortSpans.Norm(wave), 6 * height);
        features.AddContrast(slopeNorm, 3 * height);
        features.AddContrast(ShortSpans.Distance(wave[..16], wave[1..17]), ShortSpans.Distance(wave[15..31], wave[16..]));

        // An electrode's jump leaves the baseline somewhere else, and a QRS does not.
        ReadOnlySpan<float> slow = bands.Slow.Slice((long)time - 48, 112);
        float baseline = (slow[34] + slow[62]) / 2;
        features.AddSquashed(sign * (slow[62] - slow[34]), 3 * height);
        features.AddSquashed(Math.Abs(slow[96] - slow[24]), 3 * height);
        features.AddSquashed(ShortSpans.Distance(slow[..32], slow[1..33]), height);
        features.AddSquashed(ShortSpans.Distance(slow[64..96], slow[65..97]), height);
        features.AddSamples(slow[3..], 7, 16, sign, 4 * height, baseline);
        features.AddSamples(wave[8..], 1, 16, sign, 3 * height);
    }

    private bool IsHighEnough(long peak, float height) => height > MinRelativeHeight * memory.ShortLevel.Median
        || height > 0.4f * ShortSpans.Max(bands.Envelope.Slice(peak - 16, SideSamples));

    /// <summary>The next sample above the one before it and not below the one after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryNextPeak(long limit, out long peak)
    {
        ReadOnlySpan<float> envelope = limit > _next ? bands.Envelope.Slice(_next - 1, (int)(limit - _next) + 8) : [];
        var floor = Vector128.Create(MinHeightAfterGainDrop * memory.ShortLevel.Median);
        for (int i = 0; _next + i < limit; i += 4)
        {
            Vector128<float> middle = Vector128.Create(envelope[(i + 1)..]);
            uint peaks = (Vector128.GreaterThan(middle, Vector128.MaxNative(floor, Vector128.Create(envelope[i..])))
                & Vector128.GreaterThanOrEqual(middle, Vector128.Create(envelope[(i + 2)..]))).ExtractMostSignificantBits();
            peak = _next + i + BitOperations.TrailingZeroCount(peaks);
            if (peaks != 0 && peak < limit)
            {
                _next = peak + 1;
                return true;
            }
        }

        _next = Math.Max(_next, limit);
        peak = 0;
        return false;
    }

    /// <summary>Nearly every 1.5 s holds a beat, so the median of such bins' maxima is a beat's height.</summary>
    private void UpdateLevels(long now, IInterruptions interruptions)
    {
        for (; _binEnd <= now; _binEnd += LevelBinSamples)
        {
            float highest = ShortSpans.Max(bands.Envelope.Slice(_binEnd - LevelBinSamples, LevelBinSamples));
            if (highest > SilentHeight && !interruptions.Touch(_binEnd - LevelBinSamples, _binEnd))
            {
                memory.ShortLevel.Add(highest);
                memory.LongLevel.Add(highest);
            }
        }
    }
}
