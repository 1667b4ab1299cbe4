using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;
using EcgReservoir.Qrs;

namespace EcgReservoir.Detectors.Platanh;

/// <summary>The gradient of a <see cref="Perceptron"/>'s mean loss over a fixed set of beats, with one beat in each SIMD lane.</summary>
internal sealed class Backpropagation
{
    private const int Lanes = Simd.MaxFloatLanes;

    private readonly Perceptron _network;

    // Groups of 16 beats. A group holds 16 values of each input, then of the bias input 1, the target and the share of the mean.
    private readonly AlignedArray<float> _groups;
    private readonly AlignedArray<float> _sums;
    private readonly AlignedArray<float> _hidden;
    private readonly AlignedArray<float> _slopes;

    public Backpropagation(Perceptron network, BeatExamples beats)
    {
        int width = beats.Width + 3;
        _network = network;
        _groups = new AlignedArray<float>(Simd.PadToLanes(beats.Count) * width);
        _sums = new AlignedArray<float>(network.Weights.Length * Lanes);
        _hidden = new AlignedArray<float>((network.HiddenCount + 1) * Lanes);
        _slopes = new AlignedArray<float>(network.HiddenCount * Lanes);
        _hidden.Span.Fill(1);
        for (int beat = 0; beat < beats.Count; beat++)
        {
            float[] row = [.. beats.Row(beat), 1, beats.Classes[beat] == BeatClass.Normal ? -1 : 1, 1f / beats.Count];
            for (int i = 0; i < width; i++)
            {
                _groups.Span[(((beat / Lanes * width) + i) * Lanes) + (beat % Lanes)] = row[i];
            }
        }
    }

    /// <summary>Writes the gradient at the network's present weights.</summary>
    public void Compute(Span<float> gradient)
    {
        _sums.Span.Clear();
        var kernel = new Kernel(this);
        Simd.Run(ref kernel);
        for (int weight = 0; weight < gradient.Length; weight++)
        {
            gradient[weight] = TensorPrimitives.Sum<float>(_sums.Span.Slice(weight * Lanes, Lanes));
        }
    }

    private readonly struct Kernel(Backpropagation owner) : ISimdKernel<float>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            for (int group = 0; group < owner._groups.Length; group += (owner._network.InputCount + 3) * Lanes)
            {
                for (int lane = 0; lane < Lanes; lane += TLanes.Count)
                {
                    AddBeats<TLanes>(ref Unsafe.Add(ref owner._groups.First, group + lane));
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TLanes Neuron<TLanes>(ReadOnlySpan<float> weights, ref float inputs)
            where TLanes : struct, ILanes<TLanes, float>
        {
            TLanes sum = default;
            for (int i = 0; i < weights.Length; i++)
            {
                sum = TLanes.MultiplyAdd(TLanes.Load(ref inputs, i * Lanes), TLanes.Broadcast(weights[i]), sum);
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void AddProducts<TLanes>(TLanes error, ref float inputs, int count, ref float sums)
            where TLanes : struct, ILanes<TLanes, float>
        {
            for (nint at = 0; at < count * Lanes; at += Lanes)
            {
                TLanes.Store(TLanes.MultiplyAdd(TLanes.Load(ref inputs, at), error, TLanes.Load(ref sums, at)), ref sums, at);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Activate<TLanes>(Activation activation, int count, ref float values, ref float slopes)
            where TLanes : struct, ILanes<TLanes, float>
        {
            for (nint at = 0; at < count * Lanes; at += Lanes)
            {
                TLanes value = TLanes.Load(ref values, at);
                TLanes slope;
                if (activation == Activation.PlaTanh)
                {
                    value = PlaTanh.Of(value, out slope);
                }
                else if (activation == Activation.Tanh)
                {
                    value = FastTanh.Of(value);
                    slope = TLanes.Broadcast(1) - (value * value);
                }
                else
                {
                    slope = TLanes.GreaterThan(value, default) & TLanes.Broadcast(1);
                    value *= slope;
                }

                TLanes.Store(value, ref values, at);
                TLanes.Store(slope, ref slopes, at);
            }
        }

        /// <summary>
        /// Turns the output neurons' sums into the loss's derivatives by them: each output less what it should be. That is
        /// cross-entropy for softmax, and its like for Ntanh. The target is 1 for abnormal and −1 for normal.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void ToErrors<TLanes>(Activation activation, TLanes target, TLanes share, ref TLanes normal, ref TLanes abnormal)
            where TLanes : struct, ILanes<TLanes, float>
        {
            TLanes half = TLanes.Broadcast(0.5f);
            if (activation == Activation.PlaTanh)
            {
                normal = (PlaTanh.Of(normal, out _) + target) * half * share;
                abnormal = (PlaTanh.Of(abnormal, out _) - target) * half * share;
            }
            else
            {
                // The softmax of two values is (1 + tanh(half their difference)) / 2.
                abnormal = (FastTanh.Of((abnormal - normal) * half) - target) * half * share;
                normal = default(TLanes) - abnormal;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddBeats<TLanes>(ref float inputs)
            where TLanes : struct, ILanes<TLanes, float>
        {
            Perceptron network = owner._network;
            int inputWidth = network.InputCount + 1;
            int neurons = network.HiddenCount;
            ReadOnlySpan<float> hiddenWeights = network.Hidden;
            ReadOnlySpan<float> normalWeights = network.Output[..(neurons + 1)];
            ReadOnlySpan<float> abnormalWeights = network.Output[(neurons + 1)..];
            ref float hidden = ref owner._hidden.First;
            ref float slopes = ref owner._slopes.First;
            ref float sums = ref owner._sums.First;
            for (int neuron = 0; neuron < neurons; neuron++)
            {
                TLanes.Store(Neuron<TLanes>(hiddenWeights.Slice(neuron * inputWidth, inputWidth), ref inputs), ref hidden, neuron * Lanes);
            }

            Activate<TLanes>(network.Activation, neurons, ref hidden, ref slopes);
            TLanes normal = Neuron<TLanes>(normalWeights, ref hidden);
            TLanes abnormal = Neuron<TLanes>(abnormalWeights, ref hidden);
            TLanes target = TLanes.Load(ref inputs, inputWidth * Lanes);
            ToErrors(network.Activation, target, TLanes.Load(ref inputs, (inputWidth + 1) * Lanes), ref normal, ref abnormal);

            AddProducts(normal, ref hidden, neurons + 1, ref Unsafe.Add(ref sums, hiddenWeights.Length * Lanes));
            AddProducts(abnormal, ref hidden, neurons + 1, ref Unsafe.Add(ref sums, (hiddenWeights.Length + neurons + 1) * Lanes));
            for (int neuron = 0; neuron < neurons; neuron++)
            {
                TLanes error = (normal * TLanes.Broadcast(normalWeights[neuron])) + (abnormal * TLanes.Broadcast(abnormalWeights[neuron]));
                error *= TLanes.Load(ref slopes, neuron * Lanes);
                AddProducts(error, ref inputs, inputWidth, ref Unsafe.Add(ref sums, neuron * inputWidth * Lanes));
            }
        }
    }
}
