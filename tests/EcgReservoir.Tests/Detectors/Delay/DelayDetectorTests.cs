using EcgReservoir.Datasets;
using EcgReservoir.Detectors;
using EcgReservoir.Detectors.Delay;
using EcgReservoir.Evaluation;
using EcgReservoir.Numerics;
using EcgReservoir.Reservoirs;
using EcgReservoir.Tests.Numerics;

namespace EcgReservoir.Tests.Detectors.Delay;

public sealed class DelayDetectorTests
{
    private static readonly DelayOptions Small = new() { Nodes = 100 };
    private static readonly LabelledRecord[] Training = [.. Enumerable.Range(1, 4).Select(Patient)];
    private static readonly LabelledRecord Test = Patient(9);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(10, 0)]
    [InlineData(0, 1e-5)]
    public void Trained_on_synthetic_patients_it_finds_the_ventricular_beats_of_another(int weightBits, double noise)
    {
        IBeatDetector detector = BeatDetectors.Train(Small with { WeightBits = weightBits, NodeNoise = noise }, Training);

        Ec57Scorer.Score(Test, detector.Detect(Test.Signal), TimeSpan.Zero).Veb.F1.Should().BeGreaterThan(90);
    }

    [Fact]
    public void The_thread_count_does_not_change_the_fit_but_the_seed_does()
    {
        static double[] Weights(int seed, int threads) =>
            DelayTrainer.Fit(Small with { Seed = seed }, Training, new Work(threads)).Readout.Weights;

        Weights(seed: 1, threads: 3).Should().Equal(Weights(seed: 1, threads: 1)).And.NotEqual(Weights(seed: 2, threads: 1));
    }

    [Fact]
    public void One_record_is_enough_and_its_stream_scores_as_the_trainer_said()
    {
        DelayOptions options = Small with { Threshold = 0.2 };
        DelayFit fit = DelayTrainer.Fit(options, [Test], Work.SingleThreaded);

        IReadOnlyList<Beat> beats = new DelayKind().Assemble(options, [], fit.Readout.ToWeights()).Detect(Test.Signal);

        fit.Readout.Threshold.Should().Be(0.2);
        beats.Should().NotBeEmpty();
        Ec57Scorer.Score(Test, beats, TimeSpan.Zero).VebOnly.Should().Be(fit.HeldOut.Veb);
    }

    [Fact]
    public void Beats_are_placed_on_the_R_peak_even_at_the_very_end()
    {
        long last = Test.Beats.Last(beat => beat.Class == BeatClass.Ventricular).Sample;
        var signal = new EcgSignal(Test.Signal.Samples[..(int)(last + 72)], Test.Signal.SampleRate);

        IReadOnlyList<Beat> beats = BeatDetectors.Train(Small, Training).Detect(signal);

        beats[^1].Sample.Should().BeCloseTo(last, 4);
    }

    [Fact, Trait(Traits.Category, Traits.Simd)]
    public void Filtering_the_states_equals_filtering_the_output()
    {
        var random = new SeededRandom(1, "filtered states");
        double[] weights = random.Uniform(Small.Nodes);
        float[] input = random.UniformFloats(1000);
        var output = new float[input.Length];
        var loop = new DelayLoop<float>(Small.ToReservoir(), weights);
        float resting = SpikeStream.WarmUp(loop);
        loop.Run(input, output);
        new PaperFilters().Process([.. output.Select(value => value - resting)], output);

        var states = new FilteredStates(Small);
        var state = new double[Small.Nodes];
        for (int sample = 0; sample < input.Length; sample++)
        {
            states.Advance([input[sample]]);
            states.Read(1, state);
            state.Zip(weights, (q, w) => q * w).Sum().Should().BeApproximately(output[sample], 1e-5);
        }
    }

    [Theory]
    [InlineData(1, 70, 0)]
    [InlineData(1, 330, 0)]
    [InlineData(0, 150, 0.3)]
    public void The_floor_removes_the_usual_spikes_and_keeps_bigeminy_at_any_heart_rate(double gain, int beatSamples, float usualLeft)
    {
        float[] Train(float usual, float ectopic) => [.. Enumerable.Range(0, 300 * beatSamples)
            .Select(sample => sample % beatSamples > 0 ? 0 : sample / beatSamples % 2 == 0 ? usual : ectopic)];
        float[] input = Train(1.5f, -1.7f);
        float[] output = Train(0.3f, 1);

        var floor = new SpikeFloor(Small with { FloorGain = gain });
        for (int done = 0; done < input.Length; done += 100)
        {
            floor.Subtract(output.AsSpan(done, 100), input.AsSpan(done, 100));
        }

        output[^(2 * beatSamples)].Should().BeApproximately(usualLeft, 1e-6f);
        output[^beatSamples].Should().BeApproximately(usualLeft + 0.7f, 1e-6f);
    }

    [Fact]
    public void Records_without_ventricular_beats_are_refused() =>
        FluentActions.Invoking(() => BeatDetectors.Train(Small, [new SyntheticEcg { VentricularFraction = 0 }.Generate()]))
            .Should().Throw<EcgDataException>().WithMessage("*no ventricular beat*");

    [Fact]
    public void One_bit_weights_are_refused() =>
        FluentActions.Invoking(() => BeatDetectors.Train(Small with { WeightBits = 1 }, Training))
            .Should().Throw<ArgumentException>().WithMessage("*WeightBits*");

    [Theory]
    [InlineData(99, 0, 0.2)]
    [InlineData(100, double.NaN, 0.2)]
    [InlineData(100, 0, 0)]
    public void A_readout_that_cannot_work_is_refused(int length, double weight, double threshold)
    {
        var readout = new DelayReadout([.. Enumerable.Repeat(weight, length)], threshold);

        FluentActions.Invoking(() => DelayReadout.From(readout.ToWeights(), Small)).Should().Throw<InvalidDataException>();
    }

    [DataFact("mitdb")]
    public void The_shipped_model_finds_the_bigeminy_of_a_real_record()
    {
        LabelledRecord record = EcgFile.ReadLabelled(TestData.PathOf("mitdb/119"));

        Ec57Scorer.Score(record, BeatDetectors.Get("delay").Detect(record.Signal)).Veb.F1.Should().BeGreaterThan(98);
    }

    private static LabelledRecord Patient(int seed) =>
        new SyntheticEcg { Seed = seed, Duration = TimeSpan.FromMinutes(3), VentricularFraction = 0.15, HeartRateBpm = 60 + (3 * seed) }
            .Generate();
}
