using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.Numerics;

public sealed class PlatanhArithmeticTests
{
    private static readonly double[] Grid = [.. Enumerable.Range(-7 * 256, (14 * 256) + 1).Select(step => step / 256.0)];
    private static readonly FixedPoint Format = new(12);

    [Fact]
    public void PLAtanh_has_the_segments_and_limits_of_the_paper()
    {
        static double AsPrinted(double x) => x switch
        {
            < 0 => -AsPrinted(-x),
            >= 5.5799959 => 1,
            > 3.02 => (x / 4096) + 0.9986377,
            > 2.02 => (x / 32) + 0.905,
            > 1.475 => (x / 8) + 0.715625,
            > 1.125 => (x / 4) + 0.53125,
            > 0.5 => (x / 2) + 0.25,
            _ => x,
        };

        Grid.Max(x => Math.Abs(PlaTanh.Of(x) - AsPrinted(x))).Should().BeLessThan(1e-7);
    }

    [Fact]
    public void Its_largest_error_is_the_published_one()
    {
        Grid.Max(x => Math.Abs(PlaTanh.Of(x) - Math.Tanh(x))).Should().BeApproximately(0.03788, 1e-5);
        Grid.Where(x => x > 0).MaxBy(x => Math.Abs(PlaTanh.Of(x) - Math.Tanh(x))).Should().Be(0.5);
    }

    [Fact]
    public void In_integers_it_is_within_two_steps_of_floating_point()
    {
        Grid.Max(x => Math.Abs(Format.Tanh(Format.Quantize(x)) - (4096 * PlaTanh.Of(x)))).Should().BeLessThan(2);
        Format.NormalizedTanh(FixedPoint.Min).Should().Be(0);
        Format.NormalizedTanh(0).Should().Be(2048);
        Format.NormalizedTanh(FixedPoint.Max).Should().Be(4096);
    }

    [Fact]
    public void A_neuron_adds_its_products_and_bias() =>
        Format.Neuron([Format.Quantize(1.5), Format.Quantize(-0.25), Format.Quantize(3)], [Format.Quantize(2), Format.Quantize(10)])
            .Should().Be(Format.Quantize(3.5));

    [Fact]
    public void Numbers_saturate_at_24_bits_and_never_wrap_around()
    {
        Format.Quantize(2048).Should().Be(8_388_607);
        Format.Quantize(-1e30).Should().Be(-8_388_608);
        Format.Neuron([FixedPoint.Max, FixedPoint.Max, 0], [FixedPoint.Max, FixedPoint.Max]).Should().Be(FixedPoint.Max);
        Format.Neuron([FixedPoint.Max, FixedPoint.Min], [FixedPoint.Min]).Should().Be(FixedPoint.Min);
    }
}
