using System.Text.Json;
using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Lsm;
using EcgReservoir.Reservoirs.Spiking;
using EcgReservoir.Streaming;

namespace EcgReservoir.Benchmarks;

/// <summary>The default liquid after learning, with its input spikes for ten minutes of synthetic ECG.</summary>
internal sealed class LiquidWorkload : ILiquidObserver
{
    private readonly List<bool> _input = [];

    public LiquidWorkload()
    {
        Signal = new SyntheticEcg { Duration = TimeSpan.FromMinutes(10) }.Generate().Signal;
        var pipeline = new LsmPipeline(new LsmOptions(), this);
        PipelineStream.Run(Signal, pipeline);
        Wiring = pipeline.Learner.Liquid.Snapshot();
        Input = [.. _input];
    }

    public EcgSignal Signal { get; }

    public LiquidWiring Wiring { get; }

    /// <summary>One element a millisecond.</summary>
    public bool[] Input { get; }

    public void OnBin(in LiquidBin bin) => _input.AddRange(bin.Input);

    /// <summary>Runs the input from rest, and counts the spikes of each source.</summary>
    public int[] CountSpikes(Liquid liquid)
    {
        var counts = new int[Wiring.NeuronCount + 1];
        liquid.Rest();
        for (int start = 0; start < Input.Length; start += Liquid.MaxRunSteps)
        {
            foreach (Spike spike in liquid.Run(Input.AsSpan(start, Liquid.MaxRunSteps)))
            {
                counts[spike.Source]++;
            }
        }

        return counts;
    }

    /// <summary>Writes what benchmarks/peers/brian2_liquid.py reads, with our spike counts for it to compare.</summary>
    public void Export(string path) => File.WriteAllText(path, JsonSerializer.Serialize(new
    {
        excitatory = Wiring.ExcitatoryCount,
        inhibitory = Wiring.InhibitoryCount,
        steps = Input.Length,
        input_steps = Enumerable.Range(0, Input.Length).Where(step => Input[step]),
        synapses = Wiring.Synapses.Select(synapse =>
            new { source = synapse.Source, target = synapse.Target, delay_ms = synapse.DelayMs, weight = synapse.Weight }),
        spike_counts = CountSpikes(new Liquid(Wiring))[..Wiring.NeuronCount],
    }));
}
