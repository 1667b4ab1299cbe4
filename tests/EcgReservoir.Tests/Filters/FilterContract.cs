using EcgReservoir.Filters;
using EcgReservoir.Numerics;
using EcgReservoir.Tests.Numerics;

namespace EcgReservoir.Tests.Filters;

[Trait(Traits.Category, Traits.Simd)]
public sealed class FilterContract
{
    private const double RateHz = 250;

    private static readonly Dictionary<string, Func<IFilter>> Makers = new()
    {
        ["Butterworth low-pass"] = () => Butterworth.LowPass(40, RateHz, order: 5),
        ["Butterworth high-pass"] = () => Butterworth.HighPass(3, RateHz),
        ["Butterworth band-pass"] = () => Butterworth.BandPass(5, 30, RateHz, order: 3),
        ["notch"] = () => IirFilter.Notch(50, RateHz, widthHz: 5),
        ["FIR low-pass"] = () => FirFilter.LowPass(40, RateHz, order: 30),
        ["FIR high-pass"] = () => FirFilter.HighPass(5, RateHz, order: 200),
        ["FIR band-pass"] = () => FirFilter.BandPass(5, 30, RateHz, order: 120),
        ["lopsided FIR"] = () => new FirFilter([0.5f, 0.3f, 0.2f]),
        ["median"] = () => new RunningMedian(9),
        ["wavelet band"] = () => Daubechies.BandPass(2, 4),
    };

    public static TheoryData<string> Names => [.. Makers.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Any_pieces_give_the_bits_of_the_whole_signal_also_in_place(string name)
    {
        IFilter filter = Makers[name]();
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new SeededRandom(seed, "pieces");
            float[] signal = [.. random.UniformFloats(900), .. new float[3000], .. random.UniformFloats(300)];
            signal.AsSpan(random.NextInt(800), random.NextInt(40)).Fill(float.NaN);
            float[] whole = filter.Apply(signal);

            for (int done = 0, count; done < signal.Length; done += count)
            {
                count = Math.Min(random.NextInt(2 + random.NextInt(700)), signal.Length - done);
                filter.Process(signal.AsSpan(done, count), signal.AsSpan(done));
            }

            signal.Should().Equal(whole);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void The_output_shows_a_missing_sample_and_then_recovers(string name)
    {
        float[] signal = new SeededRandom(1, "gap").UniformFloats(2000);
        IFilter filter = Makers[name]();
        float[] expected = filter.Apply(signal);
        foreach (float missing in new[] { float.NaN, float.PositiveInfinity, float.NegativeInfinity })
        {
            signal[500] = missing;

            float[] output = filter.Apply(signal);

            output[..500].Should().Equal(expected[..500]);
            float.IsFinite(output[500 + (int)(filter.DelaySamples ?? 0)]).Should().BeFalse();
            output[1000..].Should().Equal(expected[1000..], Close);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void The_aligned_output_keeps_a_pulse_in_place_and_symmetric_on_any_offset(string name)
    {
        float[] pulse = [.. Enumerable.Range(-1000, 2001).Select(n => 2 + MathF.Exp(-n * n / 50f))];

        float[] output = Makers[name]().ApplyAligned(pulse);

        output[1000].Should().Be(output.Max()).And.BeGreaterThan(output[0] + 0.1f);
        output.Should().Equal(Enumerable.Reverse(output), Close);
        output[..300].Should().OnlyContain(sample => Close(sample, output[300]));
    }

    [Theory, MemberData(nameof(Names))]
    public void The_aligned_output_has_the_gaps_and_the_length_of_the_input(string name)
    {
        IFilter filter = Makers[name]();
        float[][] signals = [[], [1], [float.NaN], [float.NaN, 1, 2, float.PositiveInfinity, 3, float.NaN]];

        signals.Should().AllSatisfy(signal =>
            filter.ApplyAligned(signal).Select(float.IsNaN).Should().Equal(signal.Select(sample => !float.IsFinite(sample))));
    }

    [Theory, MemberData(nameof(Names))]
    public void A_reset_to_a_level_equals_a_long_past_at_that_level(string name)
    {
        float[] signal = new SeededRandom(1, "level").UniformFloats(300);
        IFilter filter = Makers[name]();
        float[] expected = filter.Apply([.. Enumerable.Repeat(3f, 2000), .. signal])[2000..];
        filter.Process([7, float.NaN], new float[2]);

        filter.Reset(3);
        filter.Process(signal, signal);

        signal.Should().Equal(expected, Close);
    }

    [Theory, MemberData(nameof(Names))]
    public void A_short_or_shifted_output_and_a_missing_level_are_refused(string name)
    {
        IFilter filter = Makers[name]();
        var samples = new float[10];

        filter.Invoking(it => it.Process(samples, new float[9])).Should().Throw<ArgumentException>().WithParameterName("output");
        filter.Invoking(it => it.Process(samples.AsSpan(0, 9), samples.AsSpan(1))).Should().Throw<ArgumentException>();
        filter.Invoking(it => it.Reset(float.NaN)).Should().Throw<ArgumentException>().WithParameterName("level");
    }

    private static bool Close(float actual, float expected) => Math.Abs(actual - expected) < 1e-4;
}
