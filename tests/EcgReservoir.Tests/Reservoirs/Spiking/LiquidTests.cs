using EcgReservoir.Benchmarks.Baselines;
using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs.Spiking;

namespace EcgReservoir.Tests.Reservoirs.Spiking;

public sealed class LiquidTests
{
    [Theory, Trait(Traits.Category, Traits.Simd)]
    [InlineData(64, 0.05, 0.04, 100)]
    [InlineData(64, 0.1, 0.1, 7)]
    [InlineData(23, 0.08, 0.2, 1)]
    public void The_vectorised_liquid_spikes_when_the_plain_one_does(int excitatory, double input, double lateral, int runSteps)
    {
        var wiring = LiquidWiring.Draw(excitatory, new InitialWeights(input, 0.05, lateral, lateral), seed: 4);
        var random = new SeededRandom(1, "input");
        bool[] bursts = [.. Enumerable.Range(0, 3000).Select(step => random.NextDouble() < (step % 700 < 40 ? 0.45 : 0.005))];

        List<Spike> expected = ScalarLiquid.Run(wiring, bursts);
        List<Spike> actual = Run(new Liquid(wiring), bursts, runSteps);

        // Single precision may move a spike that only just happens.
        expected.Should().Contain(spike => wiring.IsInhibitory(spike.Source)).And.HaveCountGreaterThan(100);
        actual.Intersect(expected).Count().Should().BeGreaterThan((int)(0.98 * Math.Max(actual.Count, expected.Count)));
    }

    [Fact]
    public void A_regular_spiking_neuron_slows_down_under_steady_drive_and_a_fast_spiking_one_does_not()
    {
        int[] regular = IntervalsUnderSteadyDrive(inhibitory: false);
        int[] fast = IntervalsUnderSteadyDrive(inhibitory: true);

        regular[^1].Should().BeGreaterThan(2 * regular[0]);
        fast.Should().OnlyContain(interval => Math.Abs(interval - fast[0]) <= 1);
        fast.Length.Should().BeGreaterThan(2 * regular.Length);
    }

    [Fact]
    public void Without_input_it_stays_silent() =>
        Run(new Liquid(LiquidWiring.Draw(64, InitialWeights.Default, 1)), new bool[5000]).Should().BeEmpty();

    [Fact]
    public void A_longer_delay_makes_the_answer_come_that_much_later()
    {
        static int FirstSpike(int delayMs) =>
            Run(new Liquid(new LiquidWiring(1, 0, [new Synapse(1, 0, delayMs, 0.5f, 1)])), [true, .. new bool[30]])[0].Step;

        FirstSpike(2).Should().Be(FirstSpike(1) + 1);
    }

    [Fact]
    public void The_wiring_has_the_papers_probabilities_and_no_inhibition_returns_to_its_source()
    {
        var wiring = LiquidWiring.Draw(400, InitialWeights.Default, seed: 2);
        Synapse[] inner = [.. wiring.Synapses.Where(synapse => synapse.Source != wiring.InputSource)];
        (int, int)[] Pairs(bool fromInhibitory, bool toInhibitory) => [.. inner
            .Where(synapse => wiring.IsInhibitory(synapse.Source) == fromInhibitory && wiring.IsInhibitory(synapse.Target) == toInhibitory)
            .Select(synapse => (synapse.Source, synapse.Target))];

        wiring.InhibitoryCount.Should().Be(100);
        wiring.Synapses.Except(inner).Select(synapse => synapse.Target).Should().Equal(Enumerable.Range(0, 400));
        Pairs(false, false).Length.Should().BeCloseTo(1600, 160);
        Pairs(false, true).Length.Should().BeCloseTo(4000, 250);
        Pairs(true, false).Length.Should().BeCloseTo(3600, 250);
        Pairs(true, true).Should().BeEmpty();
        Pairs(true, false).Select(pair => (pair.Item2, pair.Item1)).Intersect(Pairs(false, true)).Should().BeEmpty();
        inner.Select(synapse => synapse.DelayMs).Distinct().Should().BeEquivalentTo([1, 2]);
    }

    [Fact]
    public void The_encoder_spikes_once_for_each_step_up_and_never_on_the_way_down()
    {
        float[] samples = [0, 0.4f, 0.6f, 0.6f, 3, 3, 3, 2, 1, 0, 0, 0.7f];
        var spikes = new bool[2 * samples.Length];

        new SpikeEncoder().Encode(samples, delta: 1, spikes);

        Enumerable.Range(0, spikes.Length).Where(step => spikes[step]).Should().Equal(4, 8, 10, 22);
    }

    private static int[] IntervalsUnderSteadyDrive(bool inhibitory)
    {
        var synapse = new Synapse(Source: 1, Target: 0, DelayMs: 1, Weight: 0.05f, MaxWeight: 1);
        var liquid = new Liquid(new LiquidWiring(inhibitory ? 0 : 1, inhibitory ? 1 : 0, [synapse]));
        int[] times = [.. Run(liquid, [.. Enumerable.Repeat(true, 80)]).Select(spike => spike.Step)];
        return [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier)];
    }

    private static List<Spike> Run(Liquid liquid, bool[] input, int runSteps = Liquid.MaxRunSteps)
    {
        List<Spike> spikes = [];
        for (int start = 0; start < input.Length; start += runSteps)
        {
            spikes.AddRange(liquid.Run(input.AsSpan(start, Math.Min(runSteps, input.Length - start))).ToArray()
                .Where(spike => spike.Source != liquid.Wiring.InputSource).Select(spike => spike with { Step = start + spike.Step }));
        }

        return spikes;
    }
}
