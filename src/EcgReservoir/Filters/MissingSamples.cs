using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EcgReservoir.Filters;

/// <summary>Finds and bridges samples that are not finite.</summary>
internal static class MissingSamples
{
    /// <summary>The number of samples before the first missing one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountLeadingPresent(ReadOnlySpan<float> samples)
    {
        int count = 0;
        foreach (Vector<float> group in MemoryMarshal.Cast<float, Vector<float>>(samples))
        {
            if (!Vector.LessThanAll(Vector.Abs(group), new Vector<float>(float.PositiveInfinity)))
            {
                break;
            }

            count += Vector<float>.Count;
        }

        while (count < samples.Length && float.IsFinite(samples[count]))
        {
            count++;
        }

        return count;
    }

    /// <summary>The number of samples before the first present one.</summary>
    public static int CountLeadingMissing(ReadOnlySpan<float> samples)
    {
        int count = 0;
        while (count < samples.Length && !float.IsFinite(samples[count]))
        {
            count++;
        }

        return count;
    }

    /// <summary>A copy in which a gap repeats the sample before it, or at the start the sample after it.</summary>
    public static float[] Bridged(ReadOnlySpan<float> samples)
    {
        int firstPresent = CountLeadingMissing(samples);
        float held = firstPresent < samples.Length ? samples[firstPresent] : 0;
        var bridged = new float[samples.Length];
        for (int i = 0; i < samples.Length; i++)
        {
            if (float.IsFinite(samples[i]))
            {
                held = samples[i];
            }

            bridged[i] = held;
        }

        return bridged;
    }

    /// <summary>Writes NaN wherever <paramref name="source"/> has a missing sample.</summary>
    public static void CopyGaps(ReadOnlySpan<float> source, Span<float> destination)
    {
        for (int i = 0; i < source.Length; i++)
        {
            if (!float.IsFinite(source[i]))
            {
                destination[i] = float.NaN;
            }
        }
    }
}
