using System.Globalization;
using EcgReservoir.Datasets;
using EcgReservoir.IO;
using EcgReservoir.IO.Wfdb;

namespace EcgReservoir.Tests.IO;

public sealed class RealFileTests
{
    [DataFact("../wfdb-samples")]
    public void Samples_equal_those_that_rdsamp_prints()
    {
        string[] listings = Directory.GetFiles(TestData.PathOf("../wfdb-samples/expected"));
        listings.Should().NotBeEmpty();
        foreach (string listing in listings)
        {
            string record = TestData.PathOf("../wfdb-samples/" + Path.GetFileNameWithoutExtension(listing));
            var files = new FolderFiles(SettingNames.Default);
            WfdbHeader header = WfdbHeaderParser.Parse(record + ".hea", files);
            header = header.Segments.Count > 0
                ? WfdbHeaderParser.Parse(files.Beside(header, header.Segments[0].Name + ".hea"), files)
                : header;
            string[][] rows = [.. File.ReadLines(listing).Select(line => line.Split(','))];
            foreach ((int index, WfdbSignal signal) in header.Signals.Index())
            {
                EcgSignal ecg = EcgFile.Read(record, new EcgReadOptions { Lead = $"{index}" });
                int repeats = header.Signals.Max(other => other.SamplesPerFrame) / signal.SamplesPerFrame;
                double worst = rows.Index().Max(row =>
                {
                    double expected = double.Parse(row.Item[index + 1], CultureInfo.InvariantCulture);
                    float sample = ecg.Samples.Span[row.Index / repeats];

                    // A float holds 24 of format 32's bits.
                    double actual = float.IsNaN(sample) ? short.MinValue : (sample * signal.Gain) + signal.Baseline;
                    return Math.Abs(actual - expected) - (1.2e-7 * Math.Abs(expected));
                });
                worst.Should().BeLessThan(0.01, $"signal {index} of {record} should match");
                ecg.Warnings.Should().BeEmpty();
            }
        }
    }

    [DataFact("../wfdb-samples")]
    public void Annotations_with_a_time_resolution_or_long_skips_are_placed_rightly()
    {
        string path = TestData.PathOf("../wfdb-samples/03700181.gqrsh");
        AnnotationFile.Read(path, 500).Beats[0].Sample.Should().Be(1062);
        AnnotationFile.Read(path, 250).Beats[0].Sample.Should().Be(531);
        AnnotationFile.Read(TestData.PathOf("../wfdb-samples/huge.qrs"), 250).Beats.Should()
            .Equal(new Beat(10_000_000_000, BeatClass.Normal));
    }

    [DataFact("mitdb")]
    public void Class_counts_equal_those_in_the_literature()
    {
        static IEnumerable<int> Counts(IEnumerable<string> names) => names
            .SelectMany(name => AnnotationFile.Read(TestData.PathOf($"mitdb/{name}.atr"), 360, BeatMapping.Literature).Beats)
            .CountBy(beat => beat.Class).OrderBy(count => count.Key).Select(count => count.Value);

        Counts(MitBih.Ds1).Should().Equal(45_866, 944, 3_788, 415, 8);
        Counts(MitBih.Ds2).Should().Equal(44_259, 1_837, 3_221, 388, 7);
    }

    [DataFact("mitdb")]
    public void Every_record_of_the_database_is_found_and_passes_its_checksum()
    {
        IReadOnlyList<string> records = RecordingFinder.Find([TestData.PathOf("mitdb")]);

        records.Should().HaveCount(48);
        records.SelectMany(record => EcgFile.Read(record).Warnings).Should().BeEmpty();
        LabelledRecord swapped = EcgFile.ReadLabelled(TestData.PathOf("mitdb/114"));
        (swapped.Name, swapped.Signal.Lead).Should().Be(("mitdb/114", "MLII"));
    }

    [DataFact("../user-files")]
    public void Every_export_of_one_recording_has_its_beats_at_the_same_times()
    {
        IReadOnlyList<string> paths = RecordingFinder.Find([TestData.PathOf("../user-files")]);
        paths.Should().HaveCount(18);
        foreach (string path in paths)
        {
            string name = Path.GetFileName(path);
            EcgSignal ecg = EcgFile.Read(
                path, new EcgReadOptions { SampleRate = name is "one-column.txt" or "sample-number.csv" ? 360 : null });
            (double from, double to) = name is "gaps.csv" or "dropped-rows.csv" or "discontinuous.edf"
                ? (15, 19)
                : (0, name == "flat-start.csv" ? 10 : 0);

            // A beat at the very edge of a gap is partly lost.
            bool IsClear(double time) => time < from - 0.1 || time > to + 0.1;
            IEnumerable<double> expected = AnnotationFile.Read(TestData.PathOf("../user-files/expected-beats.csv"), 1000).Beats
                .Select(beat => beat.Sample / 1000.0).Where(IsClear);

            double[] found = [.. BeatDetectors.Get("pan-tompkins").Detect(ecg).Select(beat => beat.Sample / ecg.SampleRate)];

            found.Where(IsClear).Should().Equal(expected, (left, right) => Math.Abs(left - right) < 0.15, name);
            found.Should().NotContain(time => time > from && time < to, name);
            ecg.Duration.TotalSeconds.Should().BeApproximately(40, 0.01, name);
            ecg.Warnings.Should().BeEmpty(name);
        }
    }
}
