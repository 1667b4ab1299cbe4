using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace EcgReservoir.Numerics;

/// <summary>
/// Arithmetic on spans of 16, 32 or 48 floats, such as a window around a beat. Lengths must be multiples of 16. At this size,
/// TensorPrimitives spends longer on choosing a path than on the work.
/// </summary>
internal static class ShortSpans
{
    /// <summary>Guards divisions by the size of a silent window.</summary>
    public const float Tiny = 1e-18f;

    [MethodImpl(AggressiveInlining)]
    public static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        right = right[..left.Length];
        Vector<float> sum = default;
        for (int i = 0; i < left.Length; i += Vector<float>.Count)
        {
            sum = Vector.MultiplyAddEstimate(Load(left, i), Load(right, i), sum);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(AggressiveInlining)]
    public static float Norm(ReadOnlySpan<float> values) => MathF.Sqrt(Dot(values, values) + Tiny);

    [MethodImpl(AggressiveInlining)]
    public static float Sum(ReadOnlySpan<float> values)
    {
        Vector<float> sum = default;
        for (int i = 0; i < values.Length; i += Vector<float>.Count)
        {
            sum += Load(values, i);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(AggressiveInlining)]
    public static float Max(ReadOnlySpan<float> values)
    {
        Vector128<float> largest = Vector128.Create(values);
        ref float first = ref MemoryMarshal.GetReference(values);
        for (nuint i = 0; i < (nuint)values.Length; i += 16)
        {
            largest = Vector128.MaxNative(largest, Vector128.MaxNative(
                Vector128.MaxNative(Vector128.LoadUnsafe(ref first, i), Vector128.LoadUnsafe(ref first, i + 4)),
                Vector128.MaxNative(Vector128.LoadUnsafe(ref first, i + 8), Vector128.LoadUnsafe(ref first, i + 12))));
        }

        largest = Vector128.MaxNative(largest, Vector128.Shuffle(largest, Vector128.Create(2, 3, 0, 1)));
        return float.MaxNative(largest[0], largest[1]);
    }

    /// <summary>The first of 16 values that equals <paramref name="value"/>, or the last if none does.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int IndexOf(ReadOnlySpan<float> values, float value)
    {
        ref float first = ref MemoryMarshal.GetReference(values[..16]);
        var wanted = Vector128.Create(value);
        uint matches = Vector128.Equals(Vector128.LoadUnsafe(ref first), wanted).ExtractMostSignificantBits()
            | (Vector128.Equals(Vector128.LoadUnsafe(ref first, 4), wanted).ExtractMostSignificantBits() << 4)
            | (Vector128.Equals(Vector128.LoadUnsafe(ref first, 8), wanted).ExtractMostSignificantBits() << 8)
            | (Vector128.Equals(Vector128.LoadUnsafe(ref first, 12), wanted).ExtractMostSignificantBits() << 12);
        return BitOperations.TrailingZeroCount(matches | (1 << 15));
    }

    /// <summary>The cosine of the angle between two windows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static float Cosine(ReadOnlySpan<float> left, ReadOnlySpan<float> right) => Dot(left, right) / (Norm(left) * Norm(right));

    [MethodImpl(AggressiveInlining)]
    public static float Distance(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        right = right[..left.Length];
        Vector<float> sum = default;
        for (int i = 0; i < left.Length; i += Vector<float>.Count)
        {
            Vector<float> difference = Load(left, i) - Load(right, i);
            sum = Vector.MultiplyAddEstimate(difference, difference, sum);
        }

        return MathF.Sqrt(Vector.Sum(sum));
    }

    /// <summary>values ← keep·values + add·other.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Mix(Span<float> values, float keep, ReadOnlySpan<float> other, float add)
    {
        other = other[..values.Length];
        for (int i = 0; i < values.Length; i += Vector<float>.Count)
        {
            Store((Load(values, i) * keep) + (Load(other, i) * add), values, i);
        }
    }

    /// <summary>Moves a running average towards a new window.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Blend(Span<float> average, ReadOnlySpan<float> latest, float rate) => Mix(average, 1 - rate, latest, rate);

    [MethodImpl(AggressiveInlining)]
    public static void Scale(Span<float> values, float factor) => Mix(values, factor, values, 0);

    /// <summary>values ← values / (|values| + knee), which is within ±1 and nearly linear below the knee.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Squash(Span<float> values, float knee)
    {
        for (int i = 0; i < values.Length; i += Vector<float>.Count)
        {
            Store(Load(values, i) / (Vector.Abs(Load(values, i)) + new Vector<float>(knee + Tiny)), values, i);
        }
    }

    /// <summary>Subtracts the least-squares straight line.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Detrend(Span<float> values)
    {
        float count = values.Length;
        Vector<float> start = Vector<float>.Indices - new Vector<float>((count - 1) / 2);
        Vector<float> sum = default, moment = default;
        for (int i = 0; i < values.Length; i += Vector<float>.Count)
        {
            sum += Load(values, i);
            moment += Load(values, i) * (start + new Vector<float>(i));
        }

        var mean = new Vector<float>(Vector.Sum(sum) / count);
        float slope = Vector.Sum(moment) * 12 / (count * ((count * count) - 1));
        for (int i = 0; i < values.Length; i += Vector<float>.Count)
        {
            Store(Load(values, i) - mean - ((start + new Vector<float>(i)) * slope), values, i);
        }
    }

    /// <summary>Reads <paramref name="source"/> at 1 + fraction, 2 + fraction and so on, by cubic Lagrange interpolation.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Interpolate(ReadOnlySpan<float> source, float fraction, Span<float> destination)
    {
        source = source[..(destination.Length + 3)];
        float a = fraction + 1;
        float b = fraction;
        float c = fraction - 1;
        float d = fraction - 2;
        float w0 = b * c * d * (-1f / 6);
        float w1 = a * c * d * 0.5f;
        float w2 = a * b * d * -0.5f;
        float w3 = a * b * c * (1f / 6);
        for (int i = 0; i < destination.Length; i += Vector<float>.Count)
        {
            Vector<float> firstPair = (Load(source, i) * w0) + (Load(source, i + 1) * w1);
            Store(firstPair + ((Load(source, i + 2) * w2) + (Load(source, i + 3) * w3)), destination, i);
        }
    }

    /// <summary>destination[lag] = Σ template[k]·signal[lag + k], for 16 lags.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void SlidingDot(ReadOnlySpan<float> template, ReadOnlySpan<float> signal, Span<float> destination)
    {
        var kernel = new SlidingDotKernel(template, signal[..(template.Length + 15)], destination[..16]);
        Simd.Run(ref kernel);
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Load(ReadOnlySpan<float> values, int at) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)at);

    [MethodImpl(AggressiveInlining)]
    public static void Store(Vector<float> vector, Span<float> values, int at) =>
        vector.StoreUnsafe(ref MemoryMarshal.GetReference(values), (nuint)at);

    private readonly ref struct SlidingDotKernel(ReadOnlySpan<float> template, ReadOnlySpan<float> signal, Span<float> sums)
        : ISimdKernel<float>
    {
        private readonly ReadOnlySpan<float> _template = template;
        private readonly ReadOnlySpan<float> _signal = signal;
        private readonly Span<float> _sums = sums;

        [MethodImpl(AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            for (int lag = 0; lag < 16; lag += TLanes.Count)
            {
                ref float tap = ref MemoryMarshal.GetReference(_template);
                ref float sample = ref Unsafe.Add(ref MemoryMarshal.GetReference(_signal), lag);
                TLanes s0 = default, s1 = default, s2 = default, s3 = default;
                for (nint k = 0, taps = _template.Length; k < taps; k += 4)
                {
                    s0 = TLanes.MultiplyAdd(TLanes.Load(ref sample, k), TLanes.Broadcast(Unsafe.Add(ref tap, k)), s0);
                    s1 = TLanes.MultiplyAdd(TLanes.Load(ref sample, k + 1), TLanes.Broadcast(Unsafe.Add(ref tap, k + 1)), s1);
                    s2 = TLanes.MultiplyAdd(TLanes.Load(ref sample, k + 2), TLanes.Broadcast(Unsafe.Add(ref tap, k + 2)), s2);
                    s3 = TLanes.MultiplyAdd(TLanes.Load(ref sample, k + 3), TLanes.Broadcast(Unsafe.Add(ref tap, k + 3)), s3);
                }

                TLanes.Store(s0 + s1 + (s2 + s3), ref MemoryMarshal.GetReference(_sums), lag);
            }
        }
    }
}
