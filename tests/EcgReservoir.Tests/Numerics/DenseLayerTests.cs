using EcgReservoir.Numerics;

namespace EcgReservoir.Tests.Numerics;

[Trait(Traits.Category, Traits.Simd)]
public sealed class DenseLayerTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 31)]
    [InlineData(63, 128)]
    [InlineData(17, 300)]
    public void It_equals_a_plain_product_and_pads_with_zeros(int inputs, int units)
    {
        var random = new SeededRandom(1, "dense layer");
        float[] rows = random.UniformFloats(units * (inputs + 1));
        float[] input = random.UniformFloats(inputs);
        var layer = new DenseLayer(rows, inputs);
        float[] output = random.UniformFloats(layer.PaddedUnits);

        layer.Apply(input, output);

        IEnumerable<double> expected = rows.Chunk(inputs + 1).Select(row => row[^1] + input.Zip(row, (x, w) => (double)x * w).Sum());
        output[..units].Should().Equal(expected, (left, right) => Math.Abs(left - right) < 1e-5);
        output[units..].Should().NotContain(value => value != 0);
    }
}
