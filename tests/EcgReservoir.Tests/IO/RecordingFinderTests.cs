using EcgReservoir.IO;

namespace EcgReservoir.Tests.IO;

public sealed class RecordingFinderTests : FileTests
{
    [Fact]
    public void A_database_gives_its_records_and_nothing_else()
    {
        WriteEmpty("100.hea", "100.dat", "100.atr", "100.xws", "101.edf", "SHA256SUMS.txt", "subjects.csv", "notes.txt", "copies/x_100.hea",
            "p1/200.hea");
        Write("RECORDS", "100\n101.edf\n102\np1/\n");

        Found(Folder.Root).Should().Equal("100.hea", "101.edf", "p1/200.hea");
    }

    [Fact]
    public void Another_folder_gives_every_recording_but_no_notes_beats_or_segments()
    {
        WriteEmpty("a.csv", "a.beats.csv", "b.EDF", "c.tsv", "README.txt", "._a.csv", "photo.png", "inner/d.txt", "m.csv", "m_1.hea");
        Write("m.hea", "m/1 1 360 5\nm_1 5\n");
        Write("reference.csv", "time_s,class\n0.8,N\n1.4,V\n2.7,N\n");
        Write("m_annotations.txt", "    0:00.250       90     N    0    0    0\n    0:01.250      450     V    0    0    0\n");

        Found(Folder.Root).Should().Equal("a.csv", "b.EDF", "c.tsv", "m.hea", "inner/d.txt");
    }

    [Fact]
    public void A_pattern_that_the_shell_left_alone_gives_its_matches()
    {
        WriteEmpty("b.edf", "a.edf", "c.csv");

        Found(Folder.PathOf("*.edf")).Should().Equal("a.edf", "b.edf");
    }

    [Fact]
    public void A_record_appears_once_however_it_is_named_and_a_missing_path_is_passed_on()
    {
        WriteEmpty("100.hea", "100.dat");

        Found(Folder.PathOf("100"), Folder.PathOf("100.dat"), Folder.Root, Folder.PathOf("gone.csv")).Should().Equal("100.hea", "gone.csv");
    }

    [Theory]
    [InlineData("r.csv", "", "empty")]
    [InlineData("r.xlsx", "PK\x03\x04", "save the sheet as CSV")]
    [InlineData("r.pdf", "%PDF-1.7", "PDF")]
    [InlineData("r.xml", "<?xml version", "XML")]
    [InlineData("r.ecgm", "ECGRMODL", "ModelFile.Load")]
    [InlineData("r.dat", "\x01\x02\x03", "r.hea is missing")]
    [InlineData("r.edf", "\x01\x02\x03", "EDF")]
    [InlineData("r.bin", "\x01\x02\x03", "not a WFDB record")]
    public void A_file_of_another_kind_is_told_apart(string name, string start, string cause) =>
        Refusal(Write(name, start)).Should().Contain(cause);

    [Fact]
    public void A_folder_or_a_missing_file_is_refused()
    {
        Refusal(Folder.Root).Should().Contain("folder");
        Refusal(Folder.PathOf("gone")).Should().Contain("no such file");
    }

    private void WriteEmpty(params string[] names) => Array.ForEach(names, name => Write(name, ""));

    private IEnumerable<string> Found(params string[] paths) =>
        RecordingFinder.Find(paths).Select(path => Path.GetRelativePath(Folder.Root, path).Replace('\\', '/'));
}
