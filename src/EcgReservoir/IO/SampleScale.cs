using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EcgReservoir.IO;

/// <summary>Turns a converter's integers into physical units: (value − baseline) / gain.</summary>
/// <param name="Baseline">The integer that means 0.</param>
/// <param name="Gain">Integer steps in one physical unit.</param>
/// <param name="Invalid">The integer that marks a missing sample.</param>
/// <param name="Bits">The width of the integers.</param>
internal readonly record struct SampleScale(double Baseline, double Gain, int Invalid, int Bits)
{
    private const int FloatMantissaBits = 24;

    /// <summary>Whether every integer becomes a finite float, and neighbours stay apart.</summary>
    public bool IsUsable => Math.Abs(Gain) is > 1e-20 and < 1e20 && Math.Abs(Baseline) <= uint.MaxValue;

    /// <summary>Converts the values, and returns their wrapped sum for a checksum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Apply(ReadOnlySpan<int> values, Span<float> samples)
    {
        int done = 0;
        Vector<int> sums = Vector<int>.Zero;
        if (Bits <= FloatMantissaBits && Math.Abs(Baseline) <= 1 << FloatMantissaBits)
        {
            ReadOnlySpan<Vector<int>> source = MemoryMarshal.Cast<int, Vector<int>>(values);
            Span<Vector<float>> destination = MemoryMarshal.Cast<float, Vector<float>>(samples[..values.Length]);
            Vector<float> baseline = new((float)Baseline);
            Vector<float> gain = new((float)Gain);
            Vector<int> invalid = new(Invalid);
            for (int i = 0; i < source.Length; i++)
            {
                Vector<float> level = (Vector.ConvertToSingle(source[i]) - baseline) / gain;
                destination[i] = Vector.ConditionalSelect(Vector.Equals(source[i], invalid), new Vector<float>(float.NaN), level);
                sums += source[i];
            }

            // The same float arithmetic as the vectors, so that the size of a read cannot change a sample.
            for (done = source.Length * Vector<int>.Count; done < values.Length; done++)
            {
                samples[done] = values[done] == Invalid ? float.NaN : (values[done] - (float)Baseline) / (float)Gain;
                sums += Vector.CreateScalar(values[done]);
            }
        }

        int sum = Vector.Sum(sums);
        for (; done < values.Length; done++)
        {
            samples[done] = values[done] == Invalid ? float.NaN : (float)((values[done] - Baseline) / Gain);
            sum += values[done];
        }

        return sum;
    }
}
