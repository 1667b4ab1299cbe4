using EcgReservoir.Cli.Frame;
using EcgReservoir.Cli.Output;

namespace EcgReservoir.Cli.Tests.Harness;

public sealed record RunResult(int ExitCode, string Out, string Error);

/// <summary>Runs the program inside the test process, with no network, no data and an empty cache unless a test provides them.</summary>
public sealed record Ecgres
{
    public Stream Input { get; init; } = Stream.Null;

    public Dictionary<string, string> Variables { get; init; } = [];

    public Func<HttpMessageHandler> Network { get; init; } = () => new NoNetwork();

    public bool IsScreen { get; init; }

    public bool OutIsClosed { get; init; }

    public CancellationToken Cancellation { get; init; }

    public static RunResult Run(params string[] args) => new Ecgres().Invoke(args);

    public RunResult Invoke(params string[] args)
    {
        using var cache = new TempFolder();
        using StringWriter output = new() { NewLine = "\n" };
        using StringWriter error = new() { NewLine = "\n" };
        var terminal = new Terminal(output, error) { OutIsScreen = IsScreen, ErrorIsScreen = IsScreen, OutIsClosed = () => OutIsClosed };
        string? Variable(string name) => Variables.GetValueOrDefault(name) ?? (name == "XDG_CACHE_HOME" ? cache.Root : null);
        int exitCode = App.Run(args, new Host(terminal, () => Input, Variable, Network), Cancellation);
        return new RunResult(exitCode, output.ToString(), error.ToString());
    }

    private sealed class NoNetwork : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            throw new HttpRequestException(HttpRequestError.NameResolutionError, "Name or service not known");
    }
}
