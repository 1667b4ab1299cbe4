using System.Text;
using EcgReservoir.Cli.Tests.Harness;
using EcgReservoir.Reports.Text;

namespace EcgReservoir.Cli.Tests.Commands;

public sealed class DownloadCommandTests
{
    [Theory]
    [InlineData("mitdb", "100.hea", "Moody and Mark")]
    [InlineData("nsrdb", "16265.hea", "C2NK5R")]
    [InlineData("challenge-2017", "training/A00/A00001.hea", "Clifford")]
    [InlineData("physiozoo", "wfdb_format/dog/Dog_17/Dog_17.hea", "Shemla")]
    public void It_credits_the_database_that_it_fetched_and_no_other(string database, string header, string citation)
    {
        string[] citations = ["Moody and Mark", "C2NK5R", "Clifford", "Shemla"];
        string[] files = [header, "REFERENCE-v3.csv"];
        using var server = new MirrorServer(files.ToDictionary(path => path, Encoding.UTF8.GetBytes), $"/{database}/1.0.0/");

        RunResult run = new Ecgres { Network = MirrorServer.Connect }
            .Invoke("download", database, "--mirror", server.Address.AbsoluteUri).ShouldSucceed();

        run.Out.Trim().Should().EndWith(database);
        run.Error.Should().Contain("Goldberger");
        citations.Where(run.Error.Contains).Should().Equal(citation);
    }

    [Fact]
    public void Several_databases_are_each_credited_once()
    {
        Credits.Of("mitdb", "svdb").Should().Be(Credits.Databases);
        Credits.Of("nsrdb", "mitdb", "nsrdb").Should().StartWith(Credits.Databases).And.Contain("C2NK5R", Exactly.Once());
    }
}
