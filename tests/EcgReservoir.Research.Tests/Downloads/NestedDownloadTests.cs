using System.Text;
using EcgReservoir.Research.Downloads;

namespace EcgReservoir.Research.Tests.Downloads;

public sealed class NestedDownloadTests : IDisposable
{
    private const string Labels = "REFERENCE-v3.csv";
    private const string LabelRows = "A00/A00001,N\nA01/A01000,~\n";

    private static readonly PhysioNetDatabase Challenge = PhysioNetDatabase.Find("challenge-2017")!;

    private readonly TempFolder _cache = new();
    private readonly HttpFetcher _fetcher = new(MirrorServer.Connect());

    [Fact]
    public async Task The_challenge_is_stored_flat_from_the_list_in_its_training_folder()
    {
        using MirrorServer server = ServeTraining("A00/A00001.hea", "A00/A00001.mat", "A01/A01000.hea", "RECORDS", "REFERENCE.csv", Labels);

        (await Download(Challenge, server)).Should().BeEquivalentTo("A00001.hea", "A00001.mat", "A01000.hea", Labels);
    }

    [Fact]
    public async Task Copies_of_the_same_name_are_not_fetched()
    {
        string[] needed = ["training/A00/A00001.hea", $"training/{Labels}"];
        using MirrorServer server =
            Serve("/", ["validation/A00001.hea", $"validation/{Labels}", "sources/a/b/A00001.hea", "sources/model.mat", .. needed]);

        await Download(Challenge, server);

        Stored("A00001.hea").Should().Be(needed[0]);
        Stored(Labels).Should().Be(needed[1]);
    }

    [Fact]
    public async Task Of_physiozoo_only_the_wfdb_files_are_fetched()
    {
        string[] needed = ["Dog_17.hea", "Dog_17.dat", "Dog_17.qrs"];
        using MirrorServer server = Serve(
            "/physiozoo/1.0.0/",
            ["RECORDS", "matlab_format/dog/Dog_17/Dog_17.mat", .. needed.Select(name => $"wfdb_format/dog/Dog_17/{name}")]);

        (await Download(PhysioNetDatabase.Find("physiozoo")!, server)).Should().BeEquivalentTo(needed);
    }

    [Fact]
    public async Task A_download_can_serve_as_a_mirror()
    {
        using MirrorServer server = ServeTraining("A00/A00001.hea", Labels);
        string[] names = await Download(Challenge, server);
        string folder = _cache.PathOf(Challenge.Name);
        using MirrorServer mirror = Serve("/challenge-2017/", names);
        foreach (string path in Directory.GetFiles(folder))
        {
            mirror.Files[Path.GetFileName(path)] = await File.ReadAllBytesAsync(path);
        }

        Directory.Delete(folder, recursive: true);

        (await Download(Challenge, mirror)).Should().BeEquivalentTo(names);
    }

    [Fact]
    public async Task Labels_that_the_list_lacks_are_fetched_and_checked_from_then_on()
    {
        using MirrorServer server = ServeTraining("A00/A00001.hea");
        server.Files[Labels] = Encoding.UTF8.GetBytes(LabelRows);

        await Download(Challenge, server);

        Stored(Labels).Should().Be(LabelRows);
        await File.WriteAllTextAsync(Path.Combine(_cache.Root, Challenge.Name, Labels), "damaged");
        DownloaderOf(server).IsIntact(Challenge).Should().BeFalse();
    }

    [Theory]
    [InlineData(null, "*the labels are not there*")]
    [InlineData("<html>Please sign in</html>", "*not a list of labels*")]
    public async Task Without_labels_nothing_is_written(string? answer, string message)
    {
        using MirrorServer server = ServeTraining("A00/A00001.hea");
        if (answer is not null)
        {
            server.Files[Labels] = Encoding.UTF8.GetBytes(answer);
        }

        await FluentActions.Awaiting(() => Download(Challenge, server)).Should().ThrowAsync<EcgDataException>().WithMessage(message);

        Directory.GetFileSystemEntries(_cache.Root).Should().BeEmpty();
    }

    [Theory]
    [InlineData("../A00001.hea")]
    [InlineData("%2e%2e/A00001.hea")]
    [InlineData("A00?/A00001.hea")]
    public async Task An_unsafe_subfolder_is_refused(string path)
    {
        using MirrorServer server = ServeTraining(path, Labels);

        await FluentActions.Awaiting(() => Download(Challenge, server)).Should().ThrowAsync<EcgDataException>().WithMessage("*not safe*");
    }

    public void Dispose()
    {
        _fetcher.Dispose();
        _cache.Dispose();
    }

    // Each file holds its own path, which shows where a stored one came from.
    private static MirrorServer Serve(string folder, string[] paths) =>
        new(paths.ToDictionary(path => path, Encoding.UTF8.GetBytes), folder);

    private static MirrorServer ServeTraining(params string[] paths)
    {
        MirrorServer server = Serve("/challenge-2017/1.0.0/training/", paths);
        server.Files.TryRemove(MirrorServer.ListName, out byte[]? list);
        server.Files["SHA256SUMS"] = list!;
        return server;
    }

    private DatabaseDownloader DownloaderOf(MirrorServer server) => new(_fetcher, server.Address, _cache.Root);

    private string Stored(string name) => File.ReadAllText(Path.Combine(_cache.Root, Challenge.Name, name));

    private async Task<string[]> Download(PhysioNetDatabase database, MirrorServer server)
    {
        await DownloaderOf(server).DownloadAsync(database, null, default);
        DownloaderOf(server).IsIntact(database).Should().BeTrue();
        string folder = database.FindUnder(_cache.Root)!;
        return [.. Directory.GetFileSystemEntries(folder).Select(path => Path.GetFileName(path)).Except([MirrorServer.ListName])];
    }
}
