using System.Numerics;
using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Filters;

/// <summary>The running median, or any other quantile, of the last few finite values.</summary>
internal sealed class SortedWindow
{
    private readonly float[] _arrived;

    // The sorted values start at slot 1, with −∞ before them and +∞ after them.
    private float[] _sorted;
    private float[] _next;
    private int _oldest;

    public SortedWindow(int capacity)
    {
        _arrived = [.. Enumerable.Repeat(float.PositiveInfinity, capacity)];
        _sorted = [float.NegativeInfinity, .. Enumerable.Repeat(float.PositiveInfinity, Simd.PadToLanes(capacity) + 1)];
        _next = [.. _sorted];
    }

    public int Count { get; private set; }

    /// <summary>0 while the window is empty.</summary>
    public float Median { get; private set; }

    /// <summary>0 while the window is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Quantile(float fraction) => Count == 0 ? 0 : _sorted[float.ConvertToIntegerNative<int>((fraction * (Count - 1)) + 1.5f)];

    /// <summary>Removes the oldest value and inserts the new one without a branch, which a processor could not predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(float value)
    {
        Vector<float> removed = new(_arrived[_oldest]);
        Vector<float> added = new(value);
        for (int i = 0; i < _arrived.Length; i += Vector<float>.Count)
        {
            Vector<float> below = ShortSpans.Load(_sorted, i);
            Vector<float> here = ShortSpans.Load(_sorted, i + 1);
            Vector<float> keptBelow = Vector.ConditionalSelect(Vector.LessThan(below, removed), below, here);
            Vector<float> keptHere = Vector.ConditionalSelect(Vector.LessThan(here, removed), here, ShortSpans.Load(_sorted, i + 2));
            ShortSpans.Store(Vector.MaxNative(keptBelow, Vector.MinNative(keptHere, added)), _next, i + 1);
        }

        (_sorted, _next) = (_next, _sorted);
        _arrived[_oldest] = value;
        _oldest = _oldest + 1 == _arrived.Length ? 0 : _oldest + 1;
        Count = Math.Min(Count + 1, _arrived.Length);
        Median = _sorted[1 + (Count / 2)];
    }
}
