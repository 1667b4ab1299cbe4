using System.IO.Compression;
using System.Text.Json;
using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs;
using EcgReservoir.Tests.Numerics;

namespace EcgReservoir.Tests.Reservoirs;

public sealed class ReadoutSavingTests
{
    // A released fixture is never rewritten.
    private static readonly byte[] Version1 = File.ReadAllBytes(Checkout.PathOf("tests/EcgReservoir.Tests/Fixtures/v1.readout"));
    private static readonly LinearReadout Awkward = new(new[] { 0.1, -0.0, double.Epsilon, -1e300, Math.PI }, intercept: -2.5);

    [Fact]
    public void The_first_format_keeps_opening() => BitsOf(Load(Version1)).Should().Equal(BitsOf(Awkward));

    [Fact]
    public void Readouts_follow_each_other_exactly_in_a_stream_that_cannot_seek()
    {
        var random = new SeededRandom(1, "saving");
        var fitted = LinearReadout.FitRidge([.. random.Uniform(40 * 9).Chunk(9)], random.Uniform(40));
        using var packed = new MemoryStream();
        using (var writing = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
        {
            fitted.Save(writing);
            Awkward.Save(writing);
        }

        packed.Position = 0;
        using var reading = new GZipStream(packed, CompressionMode.Decompress);

        BitsOf(LinearReadout.Load(reading)).Should().Equal(BitsOf(fitted));
        BitsOf(LinearReadout.Load(reading)).Should().Equal(BitsOf(Awkward));
        reading.ReadByte().Should().Be(-1);
    }

    [Fact]
    public void Every_cut_and_every_flipped_bit_is_refused()
    {
        for (int place = 0; place < Version1.Length; place++)
        {
            FluentActions.Invoking(() => Load(Version1[..place])).Should().Throw<EcgDataException>();
            for (int bit = 0; bit < 8; bit++)
            {
                byte[] damaged = [.. Version1];
                damaged[place] ^= (byte)(1 << bit);
                FluentActions.Invoking(() => Load(damaged)).Should().Throw<EcgDataException>();
            }
        }
    }

    [Theory]
    [InlineData(0, "*no saved readout*"), InlineData(8, "*version 99*Update*"), InlineData(12, "*cut short*"), InlineData(20, "*checksum*")]
    public void The_error_names_the_cause(int place, string message)
    {
        byte[] damaged = [.. Version1];
        damaged[place] = 99;

        FluentActions.Invoking(() => Load(damaged)).Should().Throw<EcgDataException>().WithMessage(message);
    }

    [Fact]
    public void JSON_keeps_every_bit()
    {
        foreach (JsonSerializerOptions options in new[] { JsonSerializerOptions.Default, JsonSerializerOptions.Web })
        {
            string json = JsonSerializer.Serialize(Awkward, options);

            BitsOf(JsonSerializer.Deserialize<LinearReadout>(json, options)!).Should().Equal(BitsOf(Awkward));
        }
    }

    [Fact]
    public void A_readout_needs_finite_weights()
    {
        Func<object?>[] calls =
        [
            () => JsonSerializer.Deserialize<LinearReadout>("{}"),
            () => new LinearReadout(new[] { double.NaN }, 0),
            () => new LinearReadout(new[] { 1.0 }, double.PositiveInfinity),
        ];

        calls.Should().AllSatisfy(call => call.Should().Throw<ArgumentException>());
    }

    private static LinearReadout Load(byte[] bytes) => LinearReadout.Load(new MemoryStream(bytes));

    private static IEnumerable<long> BitsOf(LinearReadout readout) =>
        readout.Weights.ToArray().Append(readout.Intercept).Select(BitConverter.DoubleToInt64Bits);
}
