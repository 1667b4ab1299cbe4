using System.Runtime.CompilerServices;

namespace EcgReservoir.Numerics;

/// <summary>
/// The 13-segment approximation of tanh of arXiv:1810.04123, whose slopes are powers of two. It is odd, and concave above 0, so
/// there it equals the lowest of its lines and 1.
/// </summary>
internal static class PlaTanh
{
    /// <summary>Line k is x / 2^Shifts[k] + Offsets[k].</summary>
    public static ReadOnlySpan<int> Shifts => [0, 1, 2, 3, 5, 12];

    public static ReadOnlySpan<float> Offsets => [0, 0.25f, 0.53125f, 0.715625f, 0.905f, 0.9986377f];

    private static ReadOnlySpan<float> Slopes => [1, 1f / 2, 1f / 4, 1f / 8, 1f / 32, 1f / 4096];

    public static double Of(double x)
    {
        double lowest = 1;
        for (int line = 0; line < Slopes.Length; line++)
        {
            lowest = Math.Min(lowest, (Math.Abs(x) * Slopes[line]) + Offsets[line]);
        }

        return Math.CopySign(lowest, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Of<TLanes>(TLanes x, out TLanes slope)
        where TLanes : struct, ILanes<TLanes, float>
    {
        TLanes size = TLanes.Abs(x);
        TLanes lowest = TLanes.Broadcast(1);
        slope = default;
        for (int line = 0; line < Slopes.Length; line++)
        {
            TLanes lineSlope = TLanes.Broadcast(Slopes[line]);
            TLanes value = TLanes.MultiplyAdd(size, lineSlope, TLanes.Broadcast(Offsets[line]));
            slope = TLanes.Select(TLanes.GreaterThan(lowest, value), lineSlope, slope);
            lowest = TLanes.Min(lowest, value);
        }

        return TLanes.Select(TLanes.GreaterThan(default, x), default(TLanes) - lowest, lowest);
    }
}
