using EcgReservoir.Datasets;
using EcgReservoir.Research.Downloads;

namespace EcgReservoir.Research.Tests.Downloads;

public sealed class PhysioNetDatabaseTests
{
    [Fact]
    public void The_library_recognises_the_same_databases() =>
        PhysioNetDatabase.All.Select(database => database.Name).Should().Equal(KnownDatabase.All.Select(database => database.Name));

    [Theory]
    [InlineData("")]
    [InlineData("mitdb")]
    [InlineData("mitdb/1.0.0")]
    [InlineData("mit-bih-arrhythmia-database-1.0.0")]
    [InlineData("physionet.org/files/mitdb/1.0.0")]
    public void A_database_is_known_by_its_headers_wherever_it_was_unpacked(string place)
    {
        using var root = new TempFolder();
        string folder = Directory.CreateDirectory(root.PathOf(place)).FullName;
        File.WriteAllText(Path.Combine(folder, "119.hea"), "119 2 360 650000\n");

        Path.GetFullPath(PhysioNetDatabase.Find("mitdb")!.FindUnder(root.Root)!).Should().Be(folder);
        PhysioNetDatabase.Find("svdb")!.FindUnder(root.Root).Should().BeNull();
        RecordLocation.Of([Path.Combine(folder, "119")]).Single().Name.Should().Be("mitdb/119");
    }
}
