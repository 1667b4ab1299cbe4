using System.Globalization;
using EcgReservoir.Analysis;
using EcgReservoir.Evaluation;
using EcgReservoir.IO;
using EcgReservoir.Tests.Qrs;

namespace EcgReservoir.Tests.Analysis;

public sealed class BeatTimingTests
{
    [Theory]
    [InlineData(50), InlineData(130), InlineData(20_000)]
    public void A_fractional_position_reaches_the_user_and_the_variability(int rate)
    {
        var signal = new EcgSignal(PulseTrain.Of(20, [], rateHz: rate), rate);
        var detector = new JudgingDetector(_ => 1);

        EcgAnalysis analysis = EcgAnalysis.Of(signal, new AnalysisOptions { Detector = detector });

        analysis.BeatPositions.Should().HaveCount(24).And.Equal(
            analysis.Beats.Select((_, i) => (i + 1) * JudgingDetector.IntervalSeconds * rate), (got, due) => Math.Abs(got - due) < 1e-6);
        analysis.Summary.Rhythm.Variability!.RmssdMs.Should().BeLessThan(1e-6);
        RhythmSummary.Of(detector, signal).Should().BeEquivalentTo(analysis.Summary.Rhythm);
    }

    [Theory]
    [InlineData(100), InlineData(130), InlineData(250)]
    public void An_even_rhythm_keeps_its_small_rmssd_at_a_low_rate(int rate)
    {
        double[] times = [.. PulseTrain.Every(0.6137, 0.5, 59).Select((time, beat) => time + (0.002 * Math.Sin(beat)))];
        double truthMs = 1000 * Math.Sqrt(times.Skip(2).Select((time, i) => Math.Pow(time - (2 * times[i + 1]) + times[i], 2)).Average());

        EcgAnalysis analysis = EcgAnalysis.Of(new EcgSignal(PulseTrain.Of(60, times, rateHz: rate), rate));

        analysis.Summary.Rhythm.Variability!.RmssdMs.Should().BeApproximately(truthMs, 1);
    }

    [Theory]
    [InlineData(130), InlineData(19_999)]
    public void The_csv_has_the_fine_time_and_reads_back_to_the_same_samples(double rate)
    {
        double[] positions = [0, 100.5, 201.5, 300.25, 399.51, 12_345.49];
        Beat[] beats = [.. positions.Select(position => new Beat((long)Math.Round(position), BeatClass.Normal))];
        using var folder = new TempFolder();
        string path = folder.PathOf("rec.beats.csv");
        using (var writer = new BeatWriter(path, rate, AnnotationFormat.Csv))
        {
            beats.Zip(positions).ToList().ForEach(pair => writer.Write(pair.First, pair.Second));
            writer.Invoking(it => it.Write(beats[^1], double.NaN)).Should().Throw<ArgumentException>();
            writer.Complete();
        }

        double[] times = [.. File.ReadLines(path).Skip(1).Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture))];
        times.Should().Equal(positions, (time, position) => Math.Abs(time - (position / rate)) < 2e-5);
        times.Select(time => (long)Math.Round(time * rate)).Should().Equal(beats.Select(beat => beat.Sample));
        AnnotationFile.Read(path, rate).Beats.Should().Equal(beats);
    }
}
