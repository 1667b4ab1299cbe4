using System.Numerics.Tensors;
using EcgReservoir.Reservoirs.Spiking;

namespace EcgReservoir.Detectors.Lsm;

/// <summary>
/// Scales the input weights toward one short burst a beat. Too little gain misses beats, and too much answers T waves and
/// noise. In between, the number of bursts does not depend on the gain, so the flattest point of that curve is chosen.
/// </summary>
internal sealed class InputCalibration(Liquid liquid, double nominalWeight)
{
    private const int MinBursts = 4;
    private const int StepsEachWay = 4;
    private const double StepRatio = 1.2;

    // The curve is also flat where neurons never stop firing, so long bursts cost extra.
    private const double SpikesPerBurst = 1.2;
    private const double BurstLengthCost = 0.3;

    // A spike this soon after the start of a neuron's burst belongs to that burst.
    private const int BurstMs = 200;

    private readonly LiquidCounter _counter = new(liquid, BurstMs);
    private readonly Synapse[] _inputSynapses = [.. liquid.Wiring.Synapses.Where(synapse => synapse.Source == liquid.Wiring.InputSource)];
    private readonly float[] _burstsByNeuron = new float[liquid.Wiring.ExcitatoryCount];
    private readonly (double Bursts, double Spikes)[] _curve = new (double, double)[(2 * StepsEachWay) + 3];

    /// <returns>The median neuron's bursts at the chosen gain, 0 if there are too few, and their relative change around it.</returns>
    public (double Bursts, double Slope) Calibrate(ReadOnlySpan<bool> input)
    {
        for (int point = 0; point < _curve.Length; point++)
        {
            SetGain(point);
            _curve[point] = Measure(input);
        }

        (int Point, double Bursts, double Slope, double Cost) best =
            (StepsEachWay + 1, 0, double.PositiveInfinity, double.PositiveInfinity);
        for (int point = 1; point < _curve.Length - 1; point++)
        {
            (double bursts, double spikes) = _curve[point];
            double slope = (Math.Abs(_curve[point + 1].Bursts - bursts) + Math.Abs(bursts - _curve[point - 1].Bursts)) / bursts;
            double cost = slope + (BurstLengthCost * Math.Abs(Math.Log(spikes / bursts / SpikesPerBurst)));
            if (bursts >= MinBursts && cost < best.Cost)
            {
                best = (point, bursts, slope, cost);
            }
        }

        SetGain(best.Point);
        return (best.Bursts, best.Slope);
    }

    private void SetGain(int point)
    {
        double sum = 0;
        foreach (Synapse synapse in _inputSynapses)
        {
            sum += liquid.WeightOf(synapse);
        }

        double mean = nominalWeight * Math.Pow(StepRatio, point - StepsEachWay - 1);
        foreach (Synapse synapse in _inputSynapses)
        {
            ref float weight = ref liquid.WeightOf(synapse);
            weight = (float)Math.Min(sum > 0 ? weight * mean * _inputSynapses.Length / sum : mean, synapse.MaxWeight);
        }
    }

    private (double Bursts, double Spikes) Measure(ReadOnlySpan<bool> input)
    {
        _counter.Rest();
        Array.Clear(_burstsByNeuron);
        for (int start = 0; start < input.Length; start += LiquidCounter.BinSteps)
        {
            _counter.RunBin(input.Slice(start, LiquidCounter.BinSteps));
            TensorPrimitives.Add(_burstsByNeuron, _counter.Counts, _burstsByNeuron);
        }

        Array.Sort(_burstsByNeuron);
        return (_burstsByNeuron[_burstsByNeuron.Length / 2], (double)_counter.SpikeCount / _burstsByNeuron.Length);
    }
}
