using System.Numerics;
using EcgReservoir.Filters;
using EcgReservoir.Numerics;
using EcgReservoir.Tests.Numerics;

namespace EcgReservoir.Tests.Filters;

public sealed class FilterDesignTests
{
    private const double RateHz = 360;

    private static readonly double[] Frequencies = [0.25, 0.5, 2, 5, 10, 15, 25, 40, 49, 50, 51, 60, 100, 170];

    public static TheoryData<int> Orders => [1, 2, 3, 4, 7, 16];

    [Theory, MemberData(nameof(Orders))]
    public void Butterworth_filters_have_the_analytic_gain(int order)
    {
        double Gain(double relative) => 1 / Math.Sqrt(1 + Math.Pow(relative, 2 * order));
        double InBand(double hertz, double low, double high) =>
            Gain(((Warp(hertz) * Warp(hertz)) - (Warp(low) * Warp(high))) / (Warp(hertz) * (Warp(high) - Warp(low))));

        ShouldHaveGain(Butterworth.LowPass(40, RateHz, order), hertz => Gain(Warp(hertz) / Warp(40)));
        ShouldHaveGain(Butterworth.HighPass(0.5, RateHz, order), hertz => Gain(Warp(0.5) / Warp(hertz)));
        ShouldHaveGain(Butterworth.BandPass(5, 15, RateHz, order), hertz => InBand(hertz, 5, 15));
        ShouldHaveGain(Butterworth.BandPass(0.5, 40, RateHz, order), hertz => InBand(hertz, 0.5, 40));
    }

    [Fact]
    public void The_second_order_keeps_the_bits_that_the_shipped_models_were_trained_with()
    {
        float[] signal = new SeededRandom(1, "second order").UniformFloats(3000);
        double k = Warp(0.5);
        double scale = 1 / (1 + (Math.Sqrt(2) * k) + (k * k));
        double a1 = 2 * ((k * k) - 1) * scale;
        double a2 = (1 - (Math.Sqrt(2) * k) + (k * k)) * scale;
        double[] x = [0, 0, .. signal];
        var y = new double[x.Length];
        for (int n = 2; n < x.Length; n++)
        {
            double forward = double.MultiplyAddEstimate(scale, x[n] + x[n - 2], -2 * scale * x[n - 1]);
            y[n] = double.MultiplyAddEstimate(-a1, y[n - 1], double.MultiplyAddEstimate(-a2, y[n - 2], forward));
        }

        Butterworth.HighPass(0.5, RateHz).Apply(signal).Should().Equal(y[2..].Select(value => (float)value));
    }

    [Fact]
    public void The_notch_has_the_analytic_gain() => ShouldHaveGain(IirFilter.Notch(50, RateHz, widthHz: 2), hertz =>
    {
        double distance = Math.Cos(Math.Tau * hertz / RateHz) - Math.Cos(Math.Tau * 50 / RateHz);
        return Math.Abs(distance) / double.Hypot(distance, Warp(2) * Math.Sin(Math.Tau * hertz / RateHz));
    });

    [Fact]
    public void FIR_designs_pass_their_band_halve_their_cutoffs_and_stop_the_rest()
    {
        const double Ripple = 0.005;
        static double Below(double hertz, double cutoffHz) => (1 + Math.Sign(cutoffHz - hertz)) / 2.0;

        ShouldHaveGain(FirFilter.LowPass(40, RateHz, 300), hertz => Below(hertz, 40), Ripple);
        ShouldHaveGain(FirFilter.HighPass(10, RateHz, 300), hertz => 1 - Below(hertz, 10), Ripple);
        ShouldHaveGain(FirFilter.BandPass(10, 40, RateHz, 300), hertz => Below(hertz, 40) - Below(hertz, 10), Ripple);
    }

    [Fact]
    public void Only_taps_with_a_linear_phase_state_a_delay()
    {
        FirFilter.BandPass(10, 40, RateHz, 300).DelaySamples.Should().Be(150);
        new FirFilter([1, -1]).DelaySamples.Should().Be(0.5);
        new FirFilter([1, 2, 3]).DelaySamples.Should().BeNull();
        new FirFilter([1, 2, 3]).Taps.ToArray().Should().Equal(1, 2, 3);
    }

    [Fact]
    public void A_recursive_filter_bridges_a_gap_with_the_sample_before_it()
    {
        IirFilter filter = Butterworth.BandPass(5, 15, RateHz, order: 3);
        float[] bridged = filter.Apply([1, 2, 2, 2, 5, 6]);

        filter.Apply([1, 2, float.NaN, float.NaN, 5, 6]).Should().Equal([.. bridged[..2], float.NaN, float.NaN, .. bridged[4..]]);
    }

    [Fact]
    public void A_recursive_filter_recovers_from_an_overflow()
    {
        float[] output = Butterworth.LowPass(40, RateHz, order: 6).Apply([.. Enumerable.Repeat(float.MaxValue, 50), .. new float[2000]]);

        output.Should().Contain(sample => !float.IsFinite(sample)).And.EndWith(0f);
    }

    [Theory, Trait(Traits.Category, Traits.Simd)]
    [InlineData(1), InlineData(3), InlineData(17), InlineData(73)]
    public void The_running_median_equals_sorting_each_window(int windowSamples)
    {
        var random = new SeededRandom(windowSamples, "median");
        float[] signal = [.. Enumerable.Range(0, 400).Select(_ => (float)random.NextInt(30) - 15)];
        float[] padded = [.. new float[windowSamples - 1], .. signal];

        new RunningMedian(windowSamples).Apply(signal).Should()
            .Equal(signal.Select((_, n) => padded[n..(n + windowSamples)].Order().ElementAt(windowSamples / 2)));
    }

    [Fact]
    public void An_unusable_design_is_refused_by_the_name_of_its_argument()
    {
        (string Name, Func<object> Make)[] designs =
        [
            ("cutoffHz", () => Butterworth.LowPass(180, RateHz)),
            ("cutoffHz", () => Butterworth.HighPass(double.NaN, RateHz)),
            ("sampleRateHz", () => Butterworth.LowPass(10, double.PositiveInfinity)),
            ("order", () => Butterworth.LowPass(10, RateHz, 0)),
            ("order", () => Butterworth.BandPass(5, 15, RateHz, 17)),
            ("lowCutoffHz", () => Butterworth.BandPass(15, 5, RateHz)),
            ("frequencyHz", () => IirFilter.Notch(60, 100)),
            ("widthHz", () => IirFilter.Notch(60, RateHz, 0)),
            ("order", () => FirFilter.HighPass(10, RateHz, 31)),
            ("highCutoffHz", () => FirFilter.BandPass(10, 200, RateHz, 30)),
            ("taps", () => new FirFilter([])),
            ("taps", () => new FirFilter([1, float.NaN])),
            ("windowSamples", () => new RunningMedian(4)),
            ("windowSamples", () => new RunningMedian(-1)),
            ("firstLevel", () => Daubechies.BandPass(0, 2)),
            ("lastLevel", () => Daubechies.BandPass(3, 2)),
            ("levels", () => Daubechies.Decompose([1], 13)),
            ("inputRateHz", () => new Resampler(0, 250)),
            ("outputRateHz", () => new Resampler(250, double.NaN)),
            ("outputRateHz", () => new Resampler(1e6, 1)),
            ("cutoffHz", () => new Resampler(360, 100, 60, 0.1)),
            ("halfWidthSeconds", () => new Resampler(360, 100, 40, 0.001)),
        ];

        designs.Should().AllSatisfy(design => design.Make.Should().Throw<ArgumentException>().WithParameterName(design.Name));
    }

    private static double Warp(double hertz) => Math.Tan(Math.PI * hertz / RateHz);

    private static void ShouldHaveGain(IFilter filter, Func<double, double> expected, double tolerance = 2e-4)
    {
        float[] response = filter.Apply([1, .. new float[20_000]]);
        foreach (double hertz in Frequencies)
        {
            Complex sum = 0;
            for (int n = 0; n < response.Length; n++)
            {
                sum += Complex.FromPolarCoordinates(response[n], -Math.Tau * hertz * n / RateHz);
            }

            sum.Magnitude.Should().BeApproximately(expected(hertz), tolerance, $"that is the gain at {hertz} Hz");
        }
    }
}
