namespace EcgReservoir.Tests.IO.Edf;

public sealed class EdfTests : FileTests
{
    private static readonly EdfChannel Ecg = new("ECG II", 250, Microvolts);

    [Theory]
    [Trait(Traits.Category, Traits.Simd)]
    [InlineData(false, 250, "1", 200)]
    [InlineData(true, 250, "1", 200)]
    [InlineData(false, 25, "0.1", 2000)]
    [InlineData(false, 5, "0,02", 99)]
    [InlineData(true, 25_000, "100", 2)]
    public void The_ecg_is_found_among_channels_of_other_rates_and_odd_ranges(bool isBdf, int recordSamples, string seconds, int records)
    {
        EdfChannel[] channels =
        [
            new("Resp", 1, Microvolts), new("Unused", 0, []) { Ranges = ["0", "0", "", "n/a"] },
                new("ECG I", recordSamples, new int[50_000]),
            Ecg with { RecordSamples = recordSamples }, new("Status", 3, Microvolts),
        ];

        EcgSignal ecg = Read(new EdfBytes(records, channels) { IsBdf = isBdf, RecordSeconds = seconds });

        (ecg.Lead, ecg.Unit, ecg.SampleRate).Should().Be(("ECG II", "µV", 250));
        ShouldHold(ecg, Scaled(Microvolts.Take(records * recordSamples)));
        ecg.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void The_ranges_give_physical_values_also_when_inverted()
    {
        var channel = new EdfChannel("EKG", 100, [0, 1000, 4000, .. new int[97]]) { Ranges = ["10", "-10", "0", "4000"] };

        Read(new EdfBytes(1, channel)).Samples[..3].ToArray().Should().Equal(10, 5, -10);
    }

    [Fact]
    public void Unusable_ranges_leave_the_samples_without_a_unit()
    {
        EcgSignal ecg = Read(new EdfBytes(1, Ecg with { Ranges = ["0", "0", "0", "0"] }));

        ShouldHold(ecg, Scaled(Microvolts.Take(250)));
        ecg.Unit.Should().BeEmpty();
        ecg.Warnings.Should().ContainSingle();
    }

    [Theory]
    [InlineData(false, "EDF+D")]
    [InlineData(true, "BDF+D")]
    public void A_discontinuous_file_has_its_records_at_their_true_times(bool isBdf, string variant)
    {
        var file = new EdfBytes(4, Ecg) { IsBdf = isBdf, Variant = variant, Onsets = ["+0.25", "+1.2501", "+6.75", "+7.75"] };

        ShouldHold(Read(file), [.. Scaled(Microvolts[..500]), .. Enumerable.Repeat(float.NaN, 1125), .. Scaled(Microvolts[500..1000])]);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("0")]
    public void An_unfinished_recording_is_read_to_its_last_whole_record(string stated) =>
        ShouldHold(
            EcgFile.Read(Write("r.rec", new EdfBytes(3, Ecg) { StatedRecords = stated }.ToArray()[..^7])), Scaled(Microvolts[..500]));

    [Fact]
    public void Broken_files_get_one_sentence_without_the_patient()
    {
        var gapped = new EdfBytes(2, Ecg) { Variant = "EDF+D" };
        (byte[] Bytes, string Cause)[] files =
        [
            (new EdfBytes(3, Ecg).ToArray()[..^1], "cut short, with 2 of the 3 data records"),
            (new EdfBytes(3, Ecg).ToArray()[..300], "cut short inside its header"),
            (new EdfBytes(3, Ecg) { StatedRecords = "99999999" }.ToArray(), "cut short"),
            (new EdfBytes(3, Ecg) { StatedRecords = "many" }.ToArray(), "number of records"),
            (new EdfBytes(3, Ecg) { RecordSeconds = "0" }.ToArray(), "duration"),
            (new EdfBytes(3, Ecg) { RecordSeconds = "30" }.ToArray(), "EcgReadOptions.SampleRate"),
            (new EdfBytes(0, [.. Enumerable.Repeat(Ecg with { RecordSamples = 99_999_999 }, 9)]).ToArray(), "limit"),
            (new EdfBytes(1) { Onsets = ["+0"] }.ToArray(), "annotations only"),
            (gapped.ToArray(), "lacks the annotations"),
            ((gapped with { Onsets = ["+0", "+0.5"] }).ToArray(), "record 2 starts before"),
            ((gapped with { Onsets = ["+0", "soon"] }).ToArray(), "record 2 does not tell"),
            ((gapped with { Onsets = ["+0", "+900000000"] }).ToArray(), "hours without samples"),
        ];

        foreach ((byte[] bytes, string cause) in files)
        {
            Refusal(Write("r.edf", bytes)).Should().Contain(cause).And.NotContainAny("Doe", "MAY");
        }
    }

    private EcgSignal Read(EdfBytes file) => EcgFile.Read(Write("r.edf", file.ToArray()));
}
