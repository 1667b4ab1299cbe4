using EcgReservoir.Cli.Tests.Harness;

namespace EcgReservoir.Cli.Tests.Docs;

/// <summary>Makes the current folder one that holds the files that the manual names. The whole process shares it.</summary>
public sealed class ReadersFolder : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _before = Environment.CurrentDirectory;

    public ReadersFolder()
    {
        Environment.CurrentDirectory = _folder.Root;
        File.WriteAllText("mine.json", "{}");
        Simulate("holter.edf", "--duration", "3m");
        foreach (string seed in new[] { "2", "3", "4" })
        {
            Simulate($"patient{seed}", "--out", "holters", "--duration", "3m", "--seed", seed);
        }
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _before;
        _folder.Dispose();
    }

    private static void Simulate(params string[] args) => Ecgres.Run(["simulate", .. args]).ExitCode.Should().Be(0);
}

[CollectionDefinition(nameof(ReadersFolder), DisableParallelization = true)]
public sealed class AloneInTheReadersFolder : ICollectionFixture<ReadersFolder>;
