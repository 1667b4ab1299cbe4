using EcgReservoir.Detectors.Lsm;
using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.Detectors.Lsm;

public sealed class ReadoutTests
{
    private const int Neurons = 24, Reliable = 12, Bins = 400, BinsPerBeat = 8;

    /// <summary>Half of the neurons fire once for each beat, and the others at random.</summary>
    private static readonly float[][] Responses = [.. Enumerable.Range(0, Bins).Select(bin => Enumerable.Range(0, Neurons)
        .Select(neuron => (neuron < Reliable ? bin % BinsPerBeat == 0 : new SeededRandom(bin, "noise", neuron).NextInt(9) == 0) ? 1f : 0)
        .ToArray())];

    [Fact, Trait(Traits.Category, Traits.Simd)]
    public void The_vectorised_objective_is_that_of_fuzzy_c_means()
    {
        int[] neurons = [1, 13, 14, 23];
        float[] quiet = [.. Enumerable.Range(0, Neurons).Select(n => 0.01f * n)];
        float[] qrs = [.. Enumerable.Range(0, Neurons).Select(n => 1 - (0.02f * n))];
        double objective = 0;
        double beats = 0;
        foreach (float[] counts in Responses)
        {
            double Distance(float[] centre) => neurons.Sum(n => Math.Pow(counts[n] - centre[n], 2));
            double delta = 1 / (1 + (Distance(qrs) / Distance(quiet)));
            objective += (Math.Pow(1 - delta, 2) * Distance(quiet)) + (delta * delta * Distance(qrs));
            beats += delta;
        }

        (float actualObjective, float actualBeats) = Table(Responses).Evaluate(neurons, quiet, qrs);

        actualObjective.Should().BeApproximately((float)objective, 1e-3f);
        actualBeats.Should().BeApproximately((float)beats, 1e-3f);
    }

    [Fact]
    public void The_swarm_picks_the_neurons_that_follow_the_beats()
    {
        var readout = new FuzzyReadout(Neurons);

        new ReadoutSwarm(Table(Responses), particles: 20, iterations: 60, seed: 1).TryFit(readout, Bins / BinsPerBeat).Should().BeTrue();

        readout.Selected[..Reliable].Sum().Should().BeGreaterThanOrEqualTo(6);
        readout.Selected[Reliable..].Sum().Should().BeLessThanOrEqualTo(1);
        Responses.Sum(counts => readout.Membership(counts)).Should().BeApproximately(Bins / BinsPerBeat, 5);
    }

    [Fact]
    public void A_silent_liquid_leaves_the_readout_as_it_was()
    {
        var readout = new FuzzyReadout(Neurons);

        new ReadoutSwarm(Table([new float[Neurons], new float[Neurons]]), 5, 5, 1).TryFit(readout, 0).Should().BeFalse();

        readout.SelectedCount.Should().Be(Neurons);
    }

    [Fact]
    public void A_burst_that_straddles_two_bins_counts_once()
    {
        var readout = new FuzzyReadout(4);

        (readout.Membership([1, 0, 0, 0]), readout.Membership([0, 1, 1, 1])).Should().Be((0.25, 0.75));
    }

    private static ResponseTable Table(float[][] responses)
    {
        var table = new ResponseTable(Neurons, responses.Length);
        Array.ForEach(responses, counts => table.Add(counts));
        return table;
    }
}
