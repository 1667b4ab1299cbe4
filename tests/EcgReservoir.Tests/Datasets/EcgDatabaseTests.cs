using EcgReservoir.Datasets;

namespace EcgReservoir.Tests.Datasets;

public sealed class EcgDatabaseTests
{
    [Fact]
    public void The_two_sets_do_not_overlap_and_leave_out_the_paced_records()
    {
        MitBih.Ds1.Should().HaveCount(22).And.NotIntersectWith(MitBih.Ds2);
        MitBih.Unpaced.Should().HaveCount(44).And.NotIntersectWith(["102", "104", "107", "217"]);
    }

    [Fact]
    public void A_database_is_known_by_its_headers_in_a_folder_of_any_name()
    {
        using var root = new TempFolder();
        File.WriteAllText(root.PathOf("119.hea"), "119 2 360 650000\n");

        RecordLocation.Of([root.PathOf("119")]).Single().Name.Should().Be("mitdb/119");
    }

    [Fact]
    public void Another_database_with_the_same_record_names_is_not_taken_for_mitdb()
    {
        using var root = new TempFolder();
        File.WriteAllText(root.PathOf("100.hea"), "100 2 128 11059200\n");

        KnownDatabase.In(root.Root).Should().BeNull();
    }

    [DataFact("nstdb")]
    public void Recordings_without_annotations_are_passed_over()
    {
        List<string> passedOver = [];

        EcgDatabase.FindAnnotated(TestData.PathOf("nstdb"), "atr", passedOver).Should().HaveCount(12);
        passedOver.Select(Path.GetFileName).Should().Equal("bw.hea", "em.hea", "ma.hea");
    }

    [DataFact("mitdb")]
    public void Records_are_named_after_their_database_and_read_from_lead_MLII()
    {
        EcgDatabase.Load(TestData.PathOf("mitdb"), ["114", "119"]).Select(record => (record.Name, record.Signal.Lead))
            .Should().Equal(("mitdb/114", "MLII"), ("mitdb/119", "MLII"));
    }
}
