using System.Text.RegularExpressions;
using EcgReservoir.Datasets;
using EcgReservoir.Tests.IO.Edf;
using EcgReservoir.Tests.IO.Text;

namespace EcgReservoir.Tests.IO;

/// <summary>What a refusal tells a program, and in whose words it speaks.</summary>
public sealed partial class RefusalTests : TableTests
{
    [Theory]
    [InlineData("r.csv", "", EcgDataReason.NoSamples)]
    [InlineData("r.csv", "%PDF-1.7", EcgDataReason.UnknownFormat)]
    [InlineData("r.bin", "\x01\x02\x03\x04", EcgDataReason.UnknownFormat)]
    [InlineData("r.hea", "r 1 360 9\nother.dat 16", EcgDataReason.NotFound)]
    [InlineData("r.hea", "r 1 360 9\nr.dat 16", EcgDataReason.CutShort)]
    [InlineData("r.hea", "r 1 fast\nr.dat 16", EcgDataReason.Damaged)]
    [InlineData("r.hea", "r 1 360\nr.dat 516", EcgDataReason.Unsupported)]
    [InlineData("r.hea", "r 1 10\nr.dat 16", EcgDataReason.RateOutOfRange)]
    [InlineData("r.hea", "r/2 1 360\n~ 900000000\ns 4", EcgDataReason.BeyondLimit)]
    public void A_file_is_refused_with_its_reason(string name, string text, EcgDataReason reason)
    {
        Write("r.dat", new byte[8]);
        Write("s.hea", "s 1 360 4\nr.dat 16");

        ReasonOf(() => EcgFile.Read(Write(name, text))).Should().Be(reason);
    }

    [Theory]
    [InlineData("ecg\n", "{1}", null, EcgDataReason.RateMissing)]
    [InlineData("fs=500\ntime_s,ecg\n", "{0},{1}", null, EcgDataReason.RateMissing)]
    [InlineData("time_s,a,b\n", "{0},{1},{6}", null, EcgDataReason.LeadAmbiguous)]
    [InlineData("time_s,a,b\n", "{0},{1},{6}", "c", EcgDataReason.LeadNotFound)]
    public void A_table_tells_which_option_it_needs(string header, string row, string? lead, EcgDataReason reason) =>
        ReasonOf(() => Read(header + Rows(row), lead)).Should().Be(reason);

    [Fact]
    public void Paths_annotations_and_models_have_reasons_too()
    {
        byte[] edf = new EdfBytes(2, new EdfChannel("ECG", 250, Microvolts)).ToArray();

        ReasonOf(() => EcgFile.Read(Folder.PathOf("none"))).Should().Be(EcgDataReason.NotFound);
        ReasonOf(() => EcgFile.Read(Folder.Root)).Should().Be(EcgDataReason.CannotOpen);
        ReasonOf(() => EcgFile.Read(edf.AsMemory(..^1))).Should().Be(EcgDataReason.CutShort);
        ReasonOf(() => EcgDatabase.Load(Folder.Root)).Should().Be(EcgDataReason.NotFound);
        ReasonOf(() => AnnotationFile.Read(new MemoryStream([1, 4]), 360)).Should().Be(EcgDataReason.CutShort);
        ReasonOf(() => ModelFile.Load(Folder.PathOf("none"))).Should().Be(EcgDataReason.NotFound);
        ReasonOf(() => ModelFile.Load(new MemoryStream(edf))).Should().Be(EcgDataReason.UnknownFormat);
        ReasonOf(() => ModelFile.Load(new MemoryStream("ECGRMODL and more"u8.ToArray()))).Should().Be(EcgDataReason.Damaged);
        new EcgDataException("Mine.").Reason.Should().Be(EcgDataReason.Unspecified);
    }

    [Theory]
    [InlineData("delay")]
    [InlineData("esn")]
    [InlineData("platanh")]
    public void Records_with_only_normal_beats_are_unfit_for_training(string detector)
    {
        LabelledRecord normal = new SyntheticEcg { VentricularFraction = 0, SupraventricularFraction = 0 }.Generate();

        ReasonOf(() => BeatDetectors.Train(BeatDetectors.KindOf(detector).DefaultOptions, [normal]))
            .Should().Be(EcgDataReason.UnfitForTraining);
    }

    [Fact]
    public void Messages_and_warnings_use_the_names_that_the_caller_gives()
    {
        string path = Write("r.csv", "time_s,a,b\n" + Rows("{0},{1},{6}"));
        var options = new EcgReadOptions { SettingNames = new SettingNames { Lead = "the Lead menu", SampleRate = "the Rate box" } };

        Refusal(path, options).Should().Contain("choose one with the Lead menu");
        EcgFile.Read(path, options with { Lead = "a", SampleRate = 300 }).Warnings.Single().Should().EndWith("300 Hz of the Rate box.");
    }

    [Fact]
    public void No_string_of_the_library_names_a_flag_or_the_tool() => LinesThatMatch(FlagOrToolInString()).Should().BeEmpty();

    [Fact]
    public void The_library_makes_every_refusal_where_it_must_give_a_reason() =>
        LinesThatMatch(RefusalWithoutReason()).Should().BeEmpty();

    private static EcgDataReason ReasonOf(Func<object> use) => use.Should().Throw<EcgDataException>().Which.Reason;

    private static IEnumerable<string> LinesThatMatch(Regex pattern)
    {
        string[] files = Directory.GetFiles(Checkout.PathOf("src/EcgReservoir"), "*.cs", SearchOption.AllDirectories);
        files.Should().NotBeEmpty();
        return files.SelectMany(File.ReadLines)
            .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal) && pattern.IsMatch(line));
    }

    // The hidden name of an unfinished file starts with ".ecgres-", and is no message.
    [GeneratedRegex(@"""(.*[ '(])?--[a-z].*""|"".*(?<!\.)\becgres\b.*""")]
    private static partial Regex FlagOrToolInString();

    [GeneratedRegex(@"new EcgDataException\b|EcgDataReason\.Unspecified")]
    private static partial Regex RefusalWithoutReason();
}
