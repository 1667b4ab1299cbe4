using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs;

namespace EcgReservoir.Detectors.Delay;

/// <summary>
/// The reservoir with <see cref="PaperFilters"/> applied to every node. Filters and readout are linear and so commute: a fit to
/// these states is a fit to the very signal that meets the threshold.
/// </summary>
internal sealed class FilteredStates
{
    private readonly float[] _taps = PaperFilters.LowPassTaps();
    private readonly float _warpedCutoff = (float)Math.Tan(Math.PI * PaperFilters.HighPassHz / PaperFilters.RateHz);
    private readonly DelayLoop<float> _loop;
    private readonly int _slots;
    private readonly AlignedArray<float> _band;
    private readonly AlignedArray<float> _low;
    private readonly AlignedArray<float> _highPassed;
    private readonly float[] _sum;
    private int _newest;

    public FilteredStates(DelayOptions options)
    {
        _loop = new DelayLoop<float>(options.ToReservoir());
        _slots = _loop.Layout.Slots;
        _band = new AlignedArray<float>(_slots);
        _low = new AlignedArray<float>(_slots);
        _highPassed = new AlignedArray<float>(_taps.Length * _slots);
        _sum = new float[_slots];
        SpikeStream.WarmUp(_loop);
        _loop.State.CopyTo(_low.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(ReadOnlySpan<float> inputs)
    {
        Span<float> unused = [0];
        var highPass = new HighPass(this);
        for (int i = 0; i < inputs.Length; i++)
        {
            _loop.Run(inputs.Slice(i, 1), unused);
            _newest = _newest == 0 ? _taps.Length - 1 : _newest - 1;
            Simd.Run(ref highPass);
        }
    }

    /// <summary>Writes the latest filtered state times <paramref name="scale"/>, in the nodes' order.</summary>
    public void Read(float scale, Span<double> state)
    {
        Array.Clear(_sum);
        for (int age = 0; age < _taps.Length; age++)
        {
            ReadOnlySpan<float> past = _highPassed.Span.Slice((_newest + age) % _taps.Length * _slots, _slots);
            TensorPrimitives.MultiplyAdd(past, scale * _taps[age], _sum, _sum);
        }

        _loop.Layout.Gather<float>(_sum, state);
    }

    /// <summary>The Butterworth high-pass in state-variable form, which unlike the direct form is accurate in floats.</summary>
    private readonly struct HighPass(FilteredStates owner) : ISimdKernel<float>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            float g = owner._warpedCutoff;
            float damping = MathF.Sqrt(2) + g;
            TLanes cutoff = TLanes.Broadcast(g);
            TLanes twiceCutoff = TLanes.Broadcast(2 * g);
            TLanes minusDamping = TLanes.Broadcast(-damping);
            TLanes scale = TLanes.Broadcast(1 / (1 + (g * damping)));
            ref float states = ref MemoryMarshal.GetReference(owner._loop.State);
            ref float bands = ref owner._band.First;
            ref float lows = ref owner._low.First;
            ref float outputs = ref Unsafe.Add(ref owner._highPassed.First, owner._newest * owner._slots);
            for (nint slot = 0, slots = owner._slots; slot < slots; slot += TLanes.Count)
            {
                TLanes band = TLanes.Load(ref bands, slot);
                TLanes low = TLanes.Load(ref lows, slot);
                TLanes high = TLanes.MultiplyAdd(band, minusDamping, TLanes.Load(ref states, slot) - low) * scale;
                TLanes.Store(high, ref outputs, slot);
                TLanes.Store(TLanes.MultiplyAdd(high, twiceCutoff, band), ref bands, slot);
                TLanes.Store(TLanes.MultiplyAdd(TLanes.MultiplyAdd(high, cutoff, band), twiceCutoff, low), ref lows, slot);
            }
        }
    }
}
