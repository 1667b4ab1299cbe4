using EcgReservoir.Datasets;
using EcgReservoir.Research.Downloads;
using EcgReservoir.Research.Files;

namespace EcgReservoir.Research.Tests.Files;

public sealed class RecordIndexTests : IDisposable
{
    private const string Challenge = "challenge-2017";
    private const string Labels = "REFERENCE-v3.csv";

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("", "")]
    [InlineData("training/A00", "training")]
    [InlineData("training2017", "")]
    public void Records_and_labels_are_found_by_name_and_never_among_the_copies(string recordFolder, string labelFolder)
    {
        Add("validation", "A00001.hea");
        Add("validation", "A00003.hea");
        Add("validation", Labels);
        Add(recordFolder, "A00002.hea");
        string header = Add(recordFolder, "A00001.hea");
        string labels = Add(labelFolder, Labels);

        var index = RecordIndex.Of(Challenge, _folder.Root);

        index.Records.Should().Equal("A00001", "A00002");
        index.Locate("A00001").Should().Be(new RecordLocation("challenge-2017/A00001", header));
        index.PathOfFile(Labels).Should().Be(labels);
    }

    [Fact]
    public void What_is_absent_is_named()
    {
        var index = RecordIndex.Of(Challenge, _folder.Root);

        index.Find("A00002").Should().BeNull();
        index.Invoking(it => it.Locate("A00002")).Should().Throw<EcgDataException>().WithMessage("*challenge-2017 has no record A00002*");
        index.Invoking(it => it.PathOfFile(Labels)).Should().Throw<EcgDataException>().WithMessage($"*has no file {Labels}*");
    }

    [DataTheory("nsrdb", Challenge, "physiozoo")]
    [InlineData("nsrdb", "16265")]
    [InlineData(Challenge, "A00001")]
    [InlineData("physiozoo", "Dog_17")]
    public void A_real_record_has_the_name_that_the_library_gives_it(string database, string record)
    {
        RecordLocation location = RecordIndex.Of(database, PhysioNetDatabase.Find(database)!.FindUnder(TestData.Root)!).Locate(record);

        RecordLocation.Of([location.Path]).Should().Equal(location);
    }

    public void Dispose() => _folder.Dispose();

    private string Add(string subfolder, string name)
    {
        string path = Path.Combine(Directory.CreateDirectory(_folder.PathOf(subfolder)).FullName, name);
        File.WriteAllText(path, "");
        return path;
    }
}
