using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Reservoirs;

/// <summary>
/// The delay reservoir's fast path, in float or double. With f held over θ, the exact step is qᵢ = a·qᵢ₋₁ + (1 − a)·fᵢ, where
/// a = e^(−θ/T). Every delay is a whole sample or more, so f is known for all nodes at once. In the <see cref="NodeLayout"/> the
/// recurrence runs down all columns together, each from zero; a second pass adds what each column inherits from those before it.
/// </summary>
internal sealed partial class DelayLoop<T> : IDelayDynamics
    where T : unmanaged, INumber<T>
{
    private const int Columns = NodeLayout.Columns;

    // Without any bias the state of a silent loop would decay into denormals.
    private const double LeastBias = 1e-17;

    private readonly DelayNode _node;
    private readonly NodeNoise<T> _noise;
    private readonly T[] _feedbackGains;
    private readonly T _bias;
    private readonly T _forcingGain;
    private readonly T[] _rowDecay;
    private readonly T[] _columnDecay;
    private readonly int _lastNodeSlot;
    private readonly int _depth;
    private readonly AlignedArray<T> _inputWeights;
    private readonly AlignedArray<T> _readout;
    private readonly AlignedArray<T> _states;

    // The bias, plus the feedback of every line after the second.
    private readonly AlignedArray<T> _offsets;

    // Zeros, the previous sample's last node, then each column's last row: a shifted load gives every column its predecessor.
    private readonly AlignedArray<T> _columnEnds = new(2 * Columns);
    private int _newest;

    /// <param name="options">Valid options.</param>
    /// <param name="readout">One weight for each node, for <see cref="Run"/>; none gives outputs of zero.</param>
    public DelayLoop(DelayReservoirOptions options, ReadOnlySpan<double> readout = default)
    {
        double decay = Math.Exp(-options.NodeSpacing);
        double negligible = typeof(T) == typeof(float) ? 1e-8 : 1e-17;
        T Power(int nodes) => T.CreateTruncating(Math.Pow(decay, nodes) is var power && power > negligible ? power : 0);

        Layout = new NodeLayout(options.NodeCount);
        int rows = Layout.Rows;
        _node = options.Node;
        _noise = new NodeNoise<T>(options, Layout.Slots);
        _feedbackGains = [.. Enumerable.Range(0, Math.Max(2, options.FeedbackGains.Count))
            .Select(line => T.CreateTruncating(options.FeedbackGains.ElementAtOrDefault(line)))];
        _bias = T.CreateTruncating(Math.Abs(options.Bias) < LeastBias ? LeastBias : options.Bias);
        _forcingGain = T.CreateTruncating(1 - decay);
        _rowDecay = [.. Enumerable.Range(1, rows).Select(Power)];
        _columnDecay = [.. Enumerable.Range(0, Columns).Select(column => Power(column * rows)).TakeWhile(power => power > T.Zero)];
        _lastNodeSlot = Layout.SlotOf(options.NodeCount - 1);
        _depth = _feedbackGains.Length;
        _inputWeights = Layout.Arrange<T>(options.InputWeights());
        _readout = readout.IsEmpty ? new AlignedArray<T>(Layout.Slots) : Layout.Arrange<T>(readout);
        _states = new AlignedArray<T>(_depth * Layout.Slots);
        _offsets = new AlignedArray<T>(Layout.Slots);
        _offsets.Span.Fill(_bias);
    }

    public NodeLayout Layout { get; }

    /// <summary>The latest state, in the <see cref="Layout"/>.</summary>
    public ReadOnlySpan<T> State => StateAt(0);

    /// <summary>Advances through the inputs, and writes the readout after each. The two spans may be the same.</summary>
    public void Run(ReadOnlySpan<T> inputs, Span<T> outputs)
    {
        var kernel = new Kernel(this, inputs, outputs[..inputs.Length]);
        Simd.Run<Kernel, T>(ref kernel);
    }

    public void Step(double input, Span<double> state)
    {
        Span<T> sample = [T.CreateTruncating(input)];
        Run(sample, sample);
        Layout.Gather(State, state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(int age) => _newest >= age ? _newest - age : _newest - age + _depth;

    private Span<T> StateAt(int age) => _states.Span.Slice(IndexOf(age) * Layout.Slots, Layout.Slots);

    private void SumLaterLines()
    {
        Span<T> offsets = _offsets.Span;
        offsets.Fill(_bias);
        for (int line = 2; line < _feedbackGains.Length; line++)
        {
            TensorPrimitives.MultiplyAdd<T>(StateAt(line), _feedbackGains[line], offsets, offsets);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ScanColumns<TLanes, TNode>(T sample, ReadOnlySpan<T> noise)
        where TLanes : struct, ILanes<TLanes, T>
        where TNode : struct, INodeFunction
    {
        nint slots = Layout.Slots;
        DelayNode node = _node;
        ref T previous = ref Unsafe.Add(ref _states.First, IndexOf(0) * slots);
        ref T beforePrevious = ref Unsafe.Add(ref _states.First, IndexOf(1) * slots);
        _newest = IndexOf(_depth - 1);
        ref T next = ref Unsafe.Add(ref _states.First, _newest * slots);
        ref T weights = ref _inputWeights.First;
        ref T offsets = ref _offsets.First;
        ref T ends = ref Unsafe.Add(ref _columnEnds.First, Columns);
        Unsafe.Add(ref ends, -1) = Unsafe.Add(ref previous, _lastNodeSlot);

        TLanes input = TLanes.Broadcast(sample);
        TLanes one = TLanes.Broadcast(T.One);
        TLanes decay = TLanes.Broadcast(_rowDecay[0]);
        TLanes gain1 = TLanes.Broadcast(_feedbackGains[0]);
        TLanes gain2 = TLanes.Broadcast(_feedbackGains[1]);
        TLanes noiseGain = TLanes.Broadcast(_forcingGain);
        TLanes nodeGain = TLanes.Broadcast(_forcingGain * T.CreateTruncating(node.Gain));
        for (nint column = 0; column < Columns; column += TLanes.Count)
        {
            TLanes state = default;
            for (nint slot = column; slot < slots; slot += Columns)
            {
                TLanes z = TLanes.MultiplyAdd(TLanes.Load(ref weights, slot), input, TLanes.Load(ref offsets, slot));
                z = TLanes.MultiplyAdd(TLanes.Load(ref beforePrevious, slot), gain2, z);
                z = TLanes.MultiplyAdd(TLanes.Load(ref previous, slot), gain1, z);
                TLanes forcing = TNode.Of(z, one, node) * nodeGain;
                if (!noise.IsEmpty)
                {
                    forcing = TLanes.MultiplyAdd(TLanes.Load(ref MemoryMarshal.GetReference(noise), slot), noiseGain, forcing);
                }

                state = TLanes.MultiplyAdd(state, decay, forcing);
                TLanes.Store(state, ref next, slot);
            }

            TLanes.Store(state, ref ends, column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T InheritAndRead<TLanes>()
        where TLanes : struct, ILanes<TLanes, T>
    {
        ref T states = ref Unsafe.Add(ref _states.First, _newest * Layout.Slots);
        ref T readout = ref _readout.First;
        ref T ends = ref Unsafe.Add(ref _columnEnds.First, Columns);
        T[] columnDecay = _columnDecay;
        T[] rowDecay = _rowDecay;
        TLanes total = default;
        for (nint column = 0; column < Columns; column += TLanes.Count)
        {
            TLanes inherited = TLanes.Load(ref ends, column - 1);
            for (int back = 1; back < columnDecay.Length; back++)
            {
                inherited = TLanes.MultiplyAdd(TLanes.Load(ref ends, column - 1 - back), TLanes.Broadcast(columnDecay[back]), inherited);
            }

            TLanes sum = default;
            nint slot = column;
            foreach (T decay in rowDecay)
            {
                TLanes state = TLanes.MultiplyAdd(TLanes.Broadcast(decay), inherited, TLanes.Load(ref states, slot));
                TLanes.Store(state, ref states, slot);
                sum += state * TLanes.Load(ref readout, slot);
                slot += Columns;
            }

            total += sum;
        }

        return TLanes.Sum(total);
    }

    private readonly ref struct Kernel(DelayLoop<T> loop, ReadOnlySpan<T> inputs, Span<T> outputs) : ISimdKernel<T>
    {
        private readonly ReadOnlySpan<T> _inputs = inputs;
        private readonly Span<T> _outputs = outputs;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, T>
        {
            for (int i = 0; i < _inputs.Length; i++)
            {
                if (loop._feedbackGains.Length > 2)
                {
                    loop.SumLaterLines();
                }

                ReadOnlySpan<T> noise = loop._noise.Next();
                switch (loop._node.Shape)
                {
                    case NodeShape.MackeyGlass2:
                        loop.ScanColumns<TLanes, MackeyGlass2>(_inputs[i], noise);
                        break;
                    case NodeShape.MackeyGlass1:
                        loop.ScanColumns<TLanes, MackeyGlass1>(_inputs[i], noise);
                        break;
                    case NodeShape.Linear:
                        loop.ScanColumns<TLanes, Identity>(_inputs[i], noise);
                        break;
                    default:
                        loop.ScanColumns<TLanes, LaneByLane>(_inputs[i], noise);
                        break;
                }

                _outputs[i] = loop.InheritAndRead<TLanes>();
            }
        }
    }
}
