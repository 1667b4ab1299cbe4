using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Labelling;

/// <summary>Places a beat on its main deflection. The family's average decides which that is, so look-alike beats agree.</summary>
internal static class RPeak
{
    private const int Reach = 9;

    // The beat's own peak may lie one sample from the template's, and the parabola needs one more each side.
    private const int Expected = 2;

    // Where R and S are about equal, the earlier one is the R.
    private const float NearlyLargest = 0.7f;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Locate(SignalBands bands, ReadOnlySpan<float> template, double centre)
    {
        ReadOnlySpan<float> middle = template.Slice((template.Length / 2) - Reach, (2 * Reach) + 1);
        float largest = 0;
        foreach (float sample in middle)
        {
            largest = float.MaxNative(largest, Math.Abs(sample));
        }

        int top = 0;
        while (top < middle.Length - 1
            && (Math.Abs(middle[top]) < NearlyLargest * largest || Math.Abs(middle[top + 1]) > Math.Abs(middle[top])))
        {
            top++;
        }

        float sign = middle[top] < 0 ? -1 : 1;
        long first = (long)Math.Round(centre) + top - Reach - Expected;
        ReadOnlySpan<float> wave = bands.Wave.Slice(first, (2 * Expected) + 1);
        int peak = sign * wave[Expected - 1] > sign * wave[Expected] ? Expected - 1
            : sign * wave[Expected + 1] > sign * wave[Expected] ? Expected + 1
            : Expected;
        return first + peak + (double)Parabola.Vertex(sign * wave[peak - 1], sign * wave[peak], sign * wave[peak + 1]).Offset;
    }
}
