using EcgReservoir.Cli.Tests.Harness;

namespace EcgReservoir.Cli.Tests.Commands;

public sealed class NestedRecordTests
{
    [Theory]
    [InlineData("physiozoo/Dog_17")]
    [InlineData("Dog_17")]
    [InlineData("physiozoo")]
    public void A_record_in_a_subfolder_is_chosen_and_named_as_in_a_flat_folder(string entry)
    {
        using var data = new TempFolder();
        string folder = Directory.CreateDirectory(data.PathOf("physiozoo/1.0.0/wfdb_format/dog/Dog_17")).FullName;
        Ecgres.Run("simulate", Path.Combine(folder, "Dog_17"), "--duration", "10", "--rate", "500").ShouldSucceed();

        RunResult run = Ecgres.Run("evaluate", entry, "--data", data.Root, "--test", "atr", "--json").ShouldSucceed();

        run.Out.Should().Contain("\"physiozoo/Dog_17\"");
    }
}
