using EcgReservoir.Reservoirs.Spiking;

namespace EcgReservoir.Benchmarks.Baselines;

/// <summary>The liquid as its equations are written, a neuron and a synapse at a time. The tests use it as their reference.</summary>
internal static class ScalarLiquid
{
    /// <summary>Runs from rest with fixed weights, and returns the neurons' spikes.</summary>
    public static List<Spike> Run(LiquidWiring wiring, ReadOnlySpan<bool> input)
    {
        ILookup<int, Synapse> outgoing = wiring.Synapses.ToLookup(synapse => synapse.Source);
        Neuron[] neurons = [.. Enumerable.Range(0, wiring.NeuronCount).Select(index => new Neuron(wiring.IsInhibitory(index)))];
        List<Synapse>[] arriving = [.. Enumerable.Range(0, LiquidWiring.MaxDelayMs + 1).Select(_ => new List<Synapse>())];
        List<Spike> spikes = [];
        void Send(int source, int step)
        {
            foreach (Synapse synapse in outgoing[source])
            {
                arriving[(step + synapse.DelayMs) % arriving.Length].Add(synapse);
            }
        }

        for (int step = 0; step < input.Length; step++)
        {
            foreach (Synapse synapse in arriving[step % arriving.Length])
            {
                neurons[synapse.Target].Receive(synapse.Weight, wiring.IsInhibitory(synapse.Source));
            }

            arriving[step % arriving.Length].Clear();
            for (int index = 0; index < neurons.Length; index++)
            {
                if (neurons[index].Step())
                {
                    spikes.Add(new Spike(step, index));
                    Send(index, step);
                }
            }

            if (input[step])
            {
                Send(wiring.InputSource, step);
            }
        }

        return spikes;
    }

    private sealed class Neuron(bool isInhibitory)
    {
        private static readonly double AmpaDecay = Math.Exp(-1 / 5.0), GabaADecay = Math.Exp(-1 / 6.0), SlowDecay = Math.Exp(-1 / 150.0);

        private double _v = -70, _u = -14, _ampa, _nmda, _gabaA, _gabaB;

        public void Receive(double weight, bool fromInhibitory)
        {
            (fromInhibitory ? ref _gabaA : ref _ampa) += weight;
            (fromInhibitory ? ref _gabaB : ref _nmda) += weight;
        }

        public bool Step()
        {
            double unblocked = (_v + 80) * (_v + 80) / (60 * 60);
            double excitation = _ampa + (_nmda * unblocked / (1 + unblocked));
            for (int half = 0; half < 2; half++)
            {
                double current = -(excitation * _v) - (_gabaA * (_v + 70)) - (_gabaB * (_v + 90));
                _v = Math.Clamp(_v + (0.5 * ((0.04 * _v * _v) + (5 * _v) + 140 - _u + current)), -90, 30);
            }

            _u += (isInhibitory ? 0.1 : 0.02) * ((0.2 * _v) - _u);

            // The tiny term keeps idle conductances from becoming denormal, which would slow this baseline unfairly.
            _ampa = (_ampa * AmpaDecay) + 1e-20;
            _nmda = (_nmda * SlowDecay) + 1e-20;
            _gabaA = (_gabaA * GabaADecay) + 1e-20;
            _gabaB = (_gabaB * SlowDecay) + 1e-20;
            if (_v < 30)
            {
                return false;
            }

            _v = -65;
            _u = _u + (isInhibitory ? 2 : 8);
            return true;
        }
    }
}
