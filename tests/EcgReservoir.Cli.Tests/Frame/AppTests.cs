using EcgReservoir.Cli.Frame;
using EcgReservoir.Cli.Tests.Harness;

namespace EcgReservoir.Cli.Tests.Frame;

public sealed class AppTests
{
    [Fact]
    public void With_no_arguments_it_lists_the_commands() =>
        Ecgres.Run().ShouldSucceed().Out.Should().ContainAll("demo", "reproduce", "evaluate", "not a medical device");

    [Theory]
    [InlineData("analyse", "There is no command 'analyse'. Choose from: *reproduce*")]
    [InlineData("evaluate --jsn", "evaluate has no option '--jsn'. Choose from: *--json*")]
    [InlineData("evaluate --threads many", "--threads must be a whole number from 0 to 4096, not 'many'*")]
    [InlineData("evaluate --rate 1,5", "--rate must be a number from 50 to 20000*")]
    [InlineData("evaluate --start -3", "--start must be seconds*")]
    [InlineData("evaluate --csv", "*--csv*")]
    [InlineData("evaluate --detector nope", "There is no detector 'nope'. Choose from: *pan-tompkins*")]
    [InlineData("evaluate --detector esn --model a.ecgm", "Give --detector or --model, not both.")]
    [InlineData("reproduce nope", "There is no study 'nope'. Choose from: *compare, *, all.")]
    [InlineData("reproduce --seeds 0", "--seeds must be a whole number from 1*")]
    [InlineData("download nope", "There is no database 'nope'*")]
    [InlineData("download --mirror here", "--mirror must be an http or https address*")]
    public void Wrong_usage_gets_one_sentence_and_exit_code_2(string commandLine, string pattern) =>
        Ecgres.Run(commandLine.Split(' ')).ShouldFail(2, pattern);

    [Fact]
    public void A_missing_data_folder_is_bad_input() =>
        Ecgres.Run("demo", "--data", "no-such-folder").ShouldFail(1, "no-such-folder: there is no such folder*");

    [Fact]
    public void An_unexpected_fault_is_one_sentence_too() =>
        Faults.Describe(new AggregateException(new InvalidOperationException("Oops.")))
            .Should().Match("*(InvalidOperationException: Oops);*");

    [Fact]
    public void Stopping_a_command_leaves_no_files()
    {
        using var temp = new TempFolder();

        new Ecgres { Cancellation = new CancellationToken(canceled: true) }.Invoke("simulate", temp.PathOf("a")).ShouldFail(1, "Stopped*");

        Directory.GetFileSystemEntries(temp.Root).Should().BeEmpty();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_progress_bar_is_drawn_only_on_a_screen(bool isScreen)
    {
        using var temp = new TempFolder();

        RunResult run = new Ecgres { IsScreen = isScreen }.Invoke("simulate", temp.PathOf("a"), "--duration", "5").ShouldSucceed();

        run.Error.Contains('\e').Should().Be(isScreen);
        run.Out.Should().StartWith("Wrote").And.NotContain("\e");
    }

    [Fact]
    public void The_shards_together_hold_every_item_once() =>
        Enumerable.Range(1, 3).SelectMany(number => Shard.Parse($"{number}/3").Select(Enumerable.Range(0, 10))).Order()
            .Should().Equal(Enumerable.Range(0, 10));

    [Theory]
    [InlineData("0/3")]
    [InlineData("4/3")]
    [InlineData("1")]
    [InlineData("-1/2")]
    public void A_shard_outside_1_to_N_is_refused(string text) =>
        FluentActions.Invoking(() => Shard.Parse(text)).Should().Throw<UsageException>();
}
