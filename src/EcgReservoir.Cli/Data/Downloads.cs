using EcgReservoir.Cli.Frame;
using EcgReservoir.Research.Downloads;

namespace EcgReservoir.Cli.Data;

/// <summary>Fills the user's cache from PhysioNet or --mirror, and words what goes wrong.</summary>
internal sealed class Downloads(Invocation invocation)
{
    private readonly Uri? _mirror = invocation.Get(CommonOptions.Mirror) is { } text ? ParseMirror(text) : null;

    /// <summary>Returns the database's folder. A copy that is already whole needs no network.</summary>
    public string Fetch(PhysioNetDatabase database)
    {
        Uri source = _mirror ?? DatabaseDownloader.PhysioNet;
        using var fetcher = new HttpFetcher(invocation.Host.OpenNetwork?.Invoke());
        var downloader = new DatabaseDownloader(fetcher, source, DataFolders.Of(invocation).Cache);
        string folder = downloader.FolderOf(database);
        if (downloader.IsIntact(database))
        {
            invocation.Terminal.Note($"{database.Name} is already here, and its checksums are right.");
            return folder;
        }

        invocation.Terminal.Note($"Downloading {database.Name} from {source.Authority} to {folder}...");
        try
        {
            return invocation.Terminal.WithProgress(database.Name, progress =>
            {
                Task download = downloader.DownloadAsync(database, progress ?? new ProgressLines(invocation), invocation.Cancellation);
                download.GetAwaiter().GetResult();
                return folder;
            });
        }
        catch (HttpRequestException fault)
        {
            throw new EcgDataException(
                $"{database.Name} cannot be downloaded from {source.Authority} ({fault.Message.TrimEnd('.')}); "
                + "try again later, give a folder that holds it with --data, or run 'ecgres demo', which needs no data.",
                fault);
        }
    }

    private static Uri ParseMirror(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https"
            ? address
            : throw new UsageException($"--mirror must be an http or https address, not '{text}'; for a folder use --data.");

    /// <summary>A line for each fifth, where there is no screen for a bar.</summary>
    private sealed class ProgressLines(Invocation invocation) : IProgress<double>
    {
        private readonly Lock _gate = new();
        private int _fifthsDone;

        public void Report(double value)
        {
            lock (_gate)
            {
                if ((int)(value * 5) > _fifthsDone)
                {
                    _fifthsDone = (int)(value * 5);
                    invocation.Terminal.Note($"{_fifthsDone * 20}%");
                }
            }
        }
    }
}
