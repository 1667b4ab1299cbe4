using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Lsm;

/// <summary>The spike counts that the readout is fitted to, by neuron and bin. All empty bins share one weighted entry.</summary>
internal sealed class ResponseTable
{
    private readonly int _stride;
    private readonly float[] _counts;
    private readonly float[] _binWeights;
    private readonly float[] _memberships;
    private readonly float[] _sums;
    private readonly float[] _sumsOfSquares;
    private int _entries;
    private int _bins;

    public ResponseTable(int neuronCount, int maxBins)
    {
        NeuronCount = neuronCount;
        _stride = Simd.PadToLanes(maxBins + 1);
        _counts = new float[neuronCount * _stride];
        _binWeights = new float[_stride];
        _memberships = new float[_stride];
        _sums = new float[neuronCount];
        _sumsOfSquares = new float[neuronCount];
        Clear();
    }

    public int NeuronCount { get; }

    public void Clear()
    {
        Array.Clear(_counts);
        Array.Clear(_binWeights);
        Array.Clear(_sums);
        Array.Clear(_sumsOfSquares);
        _entries = 1;
        _bins = 0;
    }

    public void Add(ReadOnlySpan<float> counts)
    {
        int entry = 0;
        if (counts.ContainsAnyExcept(0f))
        {
            entry = _entries;
            _entries++;
        }

        _bins++;
        _binWeights[entry]++;
        for (int neuron = 0; entry > 0 && neuron < NeuronCount; neuron++)
        {
            _counts[(neuron * _stride) + entry] = counts[neuron];
            _sums[neuron] += counts[neuron];
            _sumsOfSquares[neuron] += counts[neuron] * counts[neuron];
        }
    }

    public float SpikeCount(int neuron) => _sums[neuron];

    /// <summary>The count in the bin of a typical spike.</summary>
    public float BurstSize(int neuron) => _sums[neuron] > 0 ? _sumsOfSquares[neuron] / _sums[neuron] : 0;

    /// <summary>The sum of squared deviations from the neuron's mean count.</summary>
    public float Scatter(int neuron) => _sumsOfSquares[neuron] - (_sums[neuron] * _sums[neuron] / _bins);

    /// <summary>J = Σ (1 − δ)²·d₀² + δ²·d₁² over the given neurons, and Σ δ.</summary>
    public (float Objective, float Beats) Evaluate(ReadOnlySpan<int> neurons, ReadOnlySpan<float> quiet, ReadOnlySpan<float> qrs)
    {
        var kernel = new Kernel(this, neurons, quiet, qrs);
        Simd.Run(ref kernel);
        return (kernel.Objective, kernel.Beats);
    }

    /// <summary>One round of fuzzy c-means: moves each centre to the mean of the bins, weighted by squared membership.</summary>
    public void MoveCentres(ReadOnlySpan<int> neurons, Span<float> quiet, Span<float> qrs)
    {
        Evaluate(neurons, quiet, qrs);
        for (int neuron = 0; neuron < NeuronCount; neuron++)
        {
            float quietSum = 0;
            float quietMass = 1e-9f;
            float qrsSum = 0;
            float qrsMass = 1e-9f;
            for (int entry = 0; entry < _entries; entry++)
            {
                float delta = _memberships[entry];
                float count = _counts[(neuron * _stride) + entry];
                float inQuiet = _binWeights[entry] * (1 - delta) * (1 - delta);
                float inQrs = _binWeights[entry] * delta * delta;
                quietSum += inQuiet * count;
                quietMass += inQuiet;
                qrsSum += inQrs * count;
                qrsMass += inQrs;
            }

            quiet[neuron] = quietSum / quietMass;
            qrs[neuron] = qrsSum / qrsMass;
        }
    }

    private ref struct Kernel(ResponseTable table, ReadOnlySpan<int> neurons, ReadOnlySpan<float> quiet, ReadOnlySpan<float> qrs)
        : ISimdKernel<float>
    {
        private readonly ReadOnlySpan<int> _neurons = neurons;
        private readonly ReadOnlySpan<float> _quiet = quiet;
        private readonly ReadOnlySpan<float> _qrs = qrs;

        public float Objective { get; private set; }

        public float Beats { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TLanes>()
            where TLanes : struct, ILanes<TLanes, float>
        {
            TLanes objective = default;
            TLanes beats = default;
            for (int entry = 0; entry < table._entries; entry += TLanes.Count)
            {
                TLanes toQuiet = default;
                TLanes toQrs = TLanes.Broadcast(1e-12f);
                foreach (int neuron in _neurons)
                {
                    TLanes counts = TLanes.Load(ref table._counts[neuron * table._stride], entry);
                    TLanes quiet = counts - TLanes.Broadcast(_quiet[neuron]);
                    TLanes qrs = counts - TLanes.Broadcast(_qrs[neuron]);
                    toQuiet = TLanes.MultiplyAdd(quiet, quiet, toQuiet);
                    toQrs = TLanes.MultiplyAdd(qrs, qrs, toQrs);
                }

                // At the best δ, a bin's two terms add up to δ·d₁².
                TLanes membership = toQuiet / (toQuiet + toQrs);
                TLanes weighted = membership * TLanes.Load(ref table._binWeights[0], entry);
                TLanes.Store(membership, ref table._memberships[0], entry);
                objective = TLanes.MultiplyAdd(weighted, toQrs, objective);
                beats += weighted;
            }

            Objective = TLanes.Sum(objective);
            Beats = TLanes.Sum(beats);
        }
    }
}
