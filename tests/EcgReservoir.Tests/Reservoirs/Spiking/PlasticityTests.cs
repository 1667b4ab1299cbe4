using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs.Spiking;

namespace EcgReservoir.Tests.Reservoirs.Spiking;

public sealed class PlasticityTests
{
    [Theory]
    [InlineData(false, 1, 0.1)]
    [InlineData(false, 20, 0.1)]
    [InlineData(false, 45, 0.1)]
    [InlineData(false, -5, -0.1)]
    [InlineData(false, -40, -0.1)]
    [InlineData(true, 10, -0.1)]
    [InlineData(true, -10, 0.1)]
    public void A_pair_of_spikes_changes_the_weight_by_the_exponential_window(bool inhibitory, int lagMs, double amplitude)
    {
        // The target fires at exactly its target rate, so homeostasis is idle and K is 1 Hz / 10 s.
        var synapse = new Synapse(Source: inhibitory ? 2 : 1, Target: 0, DelayMs: 2, Weight: 0.1f, MaxWeight: 1);
        var liquid = new Liquid(new LiquidWiring(2, 1, [synapse]));
        Spike[] spikes = [new(498, synapse.Source), new(500 + lagMs, 0)];

        new Plasticity(liquid, new PlasticityRule(1, 1, 1)).Observe([.. spikes.OrderBy(spike => spike.Step)], Liquid.StepsPerSecond);

        (liquid.WeightOf(synapse) - 0.1).Should().BeApproximately(0.1 * amplitude * Math.Exp(-Math.Abs(lagMs) / 20.0), 1e-7);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(35)]
    public void Homeostasis_moves_the_firing_rate_toward_its_target(double targetHz)
    {
        double[] ratesHz = RatesWhileLearning(new PlasticityRule(0, targetHz, 3.5), seconds: 300, out _);
        double first = ratesHz[2..12].Average();
        double last = ratesHz[^10..].Average();

        first.Should().BeInRange(6, 30);
        Math.Abs(last - targetHz).Should().BeLessThan(0.7 * Math.Abs(first - targetHz));
    }

    [Fact]
    public void Weights_stay_between_zero_and_ten_times_their_initial_mean()
    {
        RatesWhileLearning(new PlasticityRule(10, 35, 3.5), seconds: 20, out Liquid liquid);

        IReadOnlyList<Synapse> synapses = liquid.Snapshot().Synapses;
        synapses.Should().OnlyContain(synapse => synapse.Weight >= 0 && synapse.Weight <= synapse.MaxWeight);
        synapses.Should().Contain(synapse => synapse.Weight == 0).And.Contain(synapse => synapse.Weight == synapse.MaxWeight);
    }

    private static double[] RatesWhileLearning(PlasticityRule rule, int seconds, out Liquid liquid)
    {
        liquid = new Liquid(LiquidWiring.Draw(16, InitialWeights.Default, seed: 1));
        var plasticity = new Plasticity(liquid, rule);
        var random = new SeededRandom(1, "input");
        var ratesHz = new double[seconds];
        for (int run = 0; run < 10 * seconds; run++)
        {
            ReadOnlySpan<Spike> spikes = liquid.Run([.. Enumerable.Range(0, 100).Select(_ => random.NextDouble() < 0.15)]);
            plasticity.Observe(spikes, 100);
            ratesHz[run / 10] += spikes.ToArray().Count(spike => spike.Source < 16) / 16.0;
        }

        return ratesHz;
    }
}
