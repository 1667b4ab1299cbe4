using System.Numerics;
using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Filters.Resampling;

/// <summary>For any ratio: each output is one dot product with the nearest of many precomputed phases.</summary>
internal sealed class PhaseBank : IFilterBank
{
    // 256 phases for each period of the slower rate keep the timing error below the window's ripple.
    private const int PhasesPerPeriod = 256;

    private readonly double _phasesPerOutput;
    private readonly int _reach;
    private readonly int _taps;
    private readonly int _phaseBits;
    private readonly AlignedArray<float> _table;

    public PhaseBank(WindowedSinc sinc, double inputsPerOutput)
    {
        int phases = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(PhasesPerPeriod / Math.Max(1, inputsPerOutput)));
        _reach = sinc.Reach;
        _taps = Simd.PadToLanes(2 * sinc.Reach);
        _phaseBits = BitOperations.Log2((uint)phases);
        _phasesPerOutput = inputsPerOutput * phases;
        _table = new AlignedArray<float>(_taps * phases);
        for (int phase = 0; phase < phases; phase++)
        {
            sinc.Design((double)phase / phases, _table.Span[(phase * _taps)..]);
        }
    }

    public void Write(float[] buffer, long bufferStart, long firstOutput, Span<float> output)
    {
        var kernel = new Kernel(this, buffer, bufferStart, firstOutput, output);
        Simd.Run(ref kernel);
    }

    private readonly ref struct Kernel(PhaseBank bank, float[] buffer, long bufferStart, long firstOutput, Span<float> output)
        : ISimdKernel<float>
    {
        private readonly Span<float> _output = output;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            int taps = bank._taps;
            int phaseBits = bank._phaseBits;
            double phasesPerOutput = bank._phasesPerOutput;
            long origin = bufferStart + bank._reach - 1;
            ref float table = ref bank._table.First;
            double index = firstOutput;
            foreach (ref float result in _output)
            {
                long time = double.ConvertToIntegerNative<long>((index * phasesPerOutput) + 0.5);
                ref float window = ref buffer.AsSpan((int)((time >> phaseBits) - origin), taps)[0];
                TLanes sum = default;
                for (nint tap = 0, row = ((int)time & ((1 << phaseBits) - 1)) * taps; tap < taps; tap += TLanes.Count)
                {
                    sum = TLanes.MultiplyAdd(TLanes.Load(ref window, tap), TLanes.Load(ref table, row + tap), sum);
                }

                result = TLanes.Sum(sum);
                index++;
            }
        }
    }
}
