using EcgReservoir.Research.Reproduction.Memory;
using EcgReservoir.Reservoirs;

namespace EcgReservoir.Research.Tests.Reproduction.Memory;

public sealed class MemoryTasksTests
{
    [Fact]
    public void One_node_with_one_line_recalls_what_its_impulse_response_predicts()
    {
        // q(n) = u(n) + g·q(n − 3) holds the share (1 − g²)·g^(2k) of its variance from lag 3k.
        var options = new DelayReservoirOptions { NodeCount = 1, Node = DelayNode.Linear, NodeSpacing = 50, FeedbackGains = [0, 0, 0.7] };

        double[] byLag = MemoryCapacity.Of(options, cutoff: 1e-8).ByLag;

        byLag[..6].Should().Equal([0, 0, 0.25, 0, 0, 0.12], (actual, expected) => Math.Abs(actual - expected) < 0.06);
    }

    [Fact]
    public void Capacity_grows_with_beta_and_stays_below_the_node_count()
    {
        static double Capacity(double beta) =>
            MemoryCapacity.Of(new Ratios(beta, 3).LinearReservoir(seed: 1) with { NodeCount = 64 }, CapacityMap.Cutoff).Total;

        Capacity(13.8).Should().BeInRange(Capacity(0.1) + 5, 64);
    }

    [Fact]
    public void NARMA_10_needs_the_nonlinear_node()
    {
        DelayReservoirOptions options = Narma10.Reservoir(seed: 2);

        Narma10.Nrmse(options).Should().BeLessThan(0.2);
        Narma10.Nrmse(options with { Node = DelayNode.FromFunction(z => 0.55 * z) }).Should().BeGreaterThan(0.3);
    }
}
