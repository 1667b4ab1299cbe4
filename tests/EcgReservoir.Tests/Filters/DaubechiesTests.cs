using EcgReservoir.Filters;
using EcgReservoir.Numerics;
using EcgReservoir.Tests.Numerics;

namespace EcgReservoir.Tests.Filters;

public sealed class DaubechiesTests
{
    [Fact]
    public void The_scaling_filter_is_orthonormal_with_four_vanishing_moments()
    {
        double[] taps = Daubechies.ScalingTaps.ToArray();
        for (int order = 0; order < 4; order++)
        {
            taps.Zip(taps.Skip(2 * order), (left, right) => left * right).Sum().Should().BeApproximately(order == 0 ? 1 : 0, 1e-12);
            taps.Select((tap, k) => tap * Math.Pow(-1, k) * Math.Pow(k, order)).Sum().Should().BeApproximately(0, 1e-9);
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(7.5, 0.5)]
    [InlineData(15, 1)]
    [InlineData(30, 0.5)]
    [InlineData(60, 0)]
    public void Levels_two_and_three_pass_their_band_without_phase_distortion(double hertz, double gain)
    {
        float[] taps = Daubechies.DetailTaps(2, 3);

        taps.Should().Equal(Enumerable.Reverse(taps), (left, right) => Math.Abs(left - right) < 1e-7);
        taps.Select((tap, k) => tap * Math.Cos(Math.Tau * hertz / 120 * (k - (taps.Length / 2)))).Sum()
            .Should().BeApproximately(gain, 0.02);
    }

    [Theory]
    [InlineData(1), InlineData(5), InlineData(12)]
    public void The_bands_sum_to_the_signal(int levels)
    {
        float[] signal = new SeededRandom(levels, "wavelets").UniformFloats(700);

        float[][] bands = Daubechies.Decompose(signal, levels);

        bands.Should().HaveCount(levels + 1);
        signal.Select((_, n) => bands.Sum(band => band[n])).Should().Equal(signal, (sum, sample) => Math.Abs(sum - sample) < 1e-4);
    }

    [Theory]
    [InlineData(0.35, 0), InlineData(0.177, 1), InlineData(0.088, 2), InlineData(0.01, 3)]
    public void A_tone_lands_in_its_band(double cyclesPerSample, int expectedBand)
    {
        float[] tone = [.. Enumerable.Range(0, 1000).Select(n => (float)Math.Sin(Math.Tau * cyclesPerSample * n))];

        float[] band = Daubechies.Decompose(tone, 3)[expectedBand];

        band[100..^100].Should().Equal(tone[100..^100], (part, whole) => Math.Abs(part - whole) < 0.2);
    }

    [Fact]
    public void The_filter_bank_gives_the_bands_after_one_common_delay()
    {
        const int Delay = 7 * 15;
        float[] signal = [0, .. new SeededRandom(1, "bank").UniformFloats(700)];
        float[][] bands = Daubechies.Decompose(signal, 4);

        FirFilter[] bank = Daubechies.FilterBank(4);

        bank.Should().OnlyContain(filter => filter.DelaySamples == Delay);
        bank.SelectMany(filter => filter.Apply(signal)[Delay..]).Should().Equal(bands.SelectMany(band => band[..^Delay]));
    }
}
