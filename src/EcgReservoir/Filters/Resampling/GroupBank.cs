using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Filters.Resampling;

/// <summary>
/// For whole-number rates whose phases soon repeat: 16 outputs at once, one in each lane, as a small matrix times the input.
/// It needs no sum across lanes and no unaligned load, which is what limits <see cref="PhaseBank"/>.
/// </summary>
internal sealed class GroupBank : IFilterBank
{
    public const int GroupOutputs = Simd.MaxFloatLanes;

    // Larger tables fall out of the fastest caches.
    private const int MaxTableFloats = 16 << 10;

    private readonly int _inputsPerPeriod;
    private readonly int _rows;
    private readonly int[] _firstInputs;
    private readonly AlignedArray<float> _table;

    private GroupBank(WindowedSinc sinc, long inputs, long outputs, int groups, int rows)
    {
        _inputsPerPeriod = (int)(groups * GroupOutputs * inputs / outputs);
        _rows = rows;
        _firstInputs = new int[groups];
        _table = new AlignedArray<float>(groups * rows * GroupOutputs);
        var taps = new float[2 * sinc.Reach];
        for (int output = 0; output < groups * GroupOutputs; output++)
        {
            (int group, int lane) = Math.DivRem(output, GroupOutputs);
            int first = (int)(output * inputs / outputs) - sinc.Reach + 1;
            if (lane == 0)
            {
                _firstInputs[group] = first;
            }

            sinc.Design((double)(output * inputs % outputs) / outputs, taps);
            for (int tap = 0; tap < taps.Length; tap++)
            {
                _table.Span[(((group * rows) + first - _firstInputs[group] + tap) * GroupOutputs) + lane] = taps[tap];
            }
        }
    }

    /// <summary>Null where the rates do not suit it.</summary>
    public static GroupBank? TryCreate(WindowedSinc sinc, double inputRateHz, double outputRateHz)
    {
        if (!double.IsInteger(inputRateHz) || !double.IsInteger(outputRateHz))
        {
            return null;
        }

        long inputs = (long)inputRateHz;
        long outputs = (long)outputRateHz;
        long groups = outputs / GreatestCommonDivisor(outputs, GroupOutputs * inputs);
        long rows = ((((GroupOutputs - 1) * inputs / outputs) + 1 + (2 * sinc.Reach)) + 3) / 4 * 4;
        return groups * rows * GroupOutputs <= MaxTableFloats ? new GroupBank(sinc, inputs, outputs, (int)groups, (int)rows) : null;
    }

    public void Write(float[] buffer, long bufferStart, long firstOutput, Span<float> output)
    {
        var kernel = new Kernel(this, buffer, bufferStart, firstOutput, output);
        Simd.Run(ref kernel);
    }

    private static long GreatestCommonDivisor(long a, long b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);

    private readonly ref struct Kernel(GroupBank bank, float[] buffer, long bufferStart, long firstOutput, Span<float> output)
        : ISimdKernel<float>
    {
        private readonly Span<float> _output = output;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            Span<float> partial = stackalloc float[GroupOutputs];
            (long period, long group) = Math.DivRem(firstOutput / GroupOutputs, bank._firstInputs.Length);
            int skipped = (int)(firstOutput % GroupOutputs);
            for (Span<float> rest = _output; !rest.IsEmpty; skipped = 0)
            {
                // A group that is only partly wanted is computed whole; each lane depends on its own inputs alone.
                int wanted = Math.Min(GroupOutputs - skipped, rest.Length);
                ReadOnlySpan<float> inputs =
                    buffer.AsSpan((int)((period * bank._inputsPerPeriod) + bank._firstInputs[group] - bufferStart), bank._rows);
                ref float taps = ref Unsafe.Add(ref bank._table.First, (int)group * bank._rows * GroupOutputs);
                Multiply<TLanes>(inputs, ref taps, ref wanted == GroupOutputs ? ref rest[0] : ref partial[0]);
                if (wanted < GroupOutputs)
                {
                    partial.Slice(skipped, wanted).CopyTo(rest);
                }

                rest = rest[wanted..];
                group++;
                if (group == bank._firstInputs.Length)
                {
                    group = 0;
                    period++;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Multiply<TLanes>(ReadOnlySpan<float> inputs, ref float taps, ref float output)
            where TLanes : struct, ILanes<TLanes, float>
        {
            for (int lane = 0; lane < GroupOutputs; lane += TLanes.Count)
            {
                ref float row = ref Unsafe.Add(ref taps, lane);
                ref float input = ref Unsafe.AsRef(in inputs[0]);
                TLanes s0 = default, s1 = default, s2 = default, s3 = default;
                for (int left = inputs.Length; left > 0; left -= 4)
                {
                    s0 = TLanes.MultiplyAdd(TLanes.Load(ref row, 0), TLanes.Broadcast(input), s0);
                    s1 = TLanes.MultiplyAdd(TLanes.Load(ref row, GroupOutputs), TLanes.Broadcast(Unsafe.Add(ref input, 1)), s1);
                    s2 = TLanes.MultiplyAdd(TLanes.Load(ref row, 2 * GroupOutputs), TLanes.Broadcast(Unsafe.Add(ref input, 2)), s2);
                    s3 = TLanes.MultiplyAdd(TLanes.Load(ref row, 3 * GroupOutputs), TLanes.Broadcast(Unsafe.Add(ref input, 3)), s3);
                    row = ref Unsafe.Add(ref row, 4 * GroupOutputs);
                    input = ref Unsafe.Add(ref input, 4);
                }

                TLanes.Store(s0 + s1 + (s2 + s3), ref output, lane);
            }
        }
    }
}
