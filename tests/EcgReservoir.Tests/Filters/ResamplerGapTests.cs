using EcgReservoir.Filters;
using EcgReservoir.Numerics;
using EcgReservoir.Tests.Numerics;

namespace EcgReservoir.Tests.Filters;

[Trait(Traits.Category, Traits.Simd)]
public sealed class ResamplerGapTests
{
    public static TheoryData<double, double> Rates => new() { { 360, 128 }, { 77.7, 250 }, { 250, 250 }, { 8000, 180 }, { 10_000, 1 } };

    [Theory, MemberData(nameof(Rates))]
    public void Gaps_keep_their_times_and_spoil_nothing_else_in_any_pieces(double fromHz, double toHz)
    {
        var resampler = new Resampler(fromHz, toHz);
        for (int seed = 0; seed < 4; seed++)
        {
            var random = new SeededRandom(seed, "gaps");
            float[] input = random.UniformFloats(12_000);
            input.AsSpan(0, seed * 900).Fill(float.NaN);
            input.AsSpan(3000 + random.NextInt(3000), random.NextInt(300)).Fill(float.PositiveInfinity);
            input.AsSpan(input.Length - seed).Fill(float.NaN);
            var output = new float[resampler.MaxOutputCount(input.Length)];
            int written = 0;

            for (int done = 0, count; done < input.Length; done += count)
            {
                count = Math.Min(random.NextInt(2 + random.NextInt(3000)), input.Length - done);
                written += resampler.Process(input.AsSpan(done, count), output.AsSpan(written));
            }

            written += resampler.Flush(output.AsSpan(written));
            float Nearest(int n) => input[Math.Min((int)((n * (fromHz / toHz)) + 0.5), input.Length - 1)];
            output[..written].Should().Equal(Resampler.Resample(MissingSamples.Bridged(input), fromHz, toHz)
                .Select((sample, n) => float.IsFinite(Nearest(n)) ? sample : float.NaN));
        }
    }

    [Fact]
    public void A_refused_call_takes_no_sample_and_a_reset_forgets_the_signal()
    {
        float[] input = new SeededRandom(1, "refusal").UniformFloats(500);
        var resampler = new Resampler(360, 250);
        var output = new float[resampler.MaxOutputCount(input.Length)];
        resampler.Process([5, float.NaN], output);
        resampler.Reset();

        resampler.Invoking(it => it.Process(input, new float[10])).Should().Throw<ArgumentException>().WithParameterName("output");
        resampler.Invoking(it => it.Process(input, input)).Should().Throw<ArgumentException>().WithParameterName("output");
        int written = resampler.Process(input, output);
        resampler.Invoking(it => it.Flush([])).Should().Throw<ArgumentException>().WithParameterName("output");
        written += resampler.Flush(output.AsSpan(written));

        output[..written].Should().Equal(Resampler.Resample(input, 360, 250));
        resampler.Flush(output).Should().Be(0);
    }

    [Fact]
    public void The_scan_finds_a_missing_sample_at_every_place()
    {
        for (int place = 0; place < 70; place++)
        {
            float[] samples = [.. Enumerable.Repeat(float.MinValue, 70)];
            samples[place] = place % 2 == 0 ? float.NaN : float.NegativeInfinity;

            MissingSamples.CountLeadingPresent(samples).Should().Be(place);
            MissingSamples.CountLeadingPresent(samples.AsSpan(0, place)).Should().Be(place);
        }
    }
}
