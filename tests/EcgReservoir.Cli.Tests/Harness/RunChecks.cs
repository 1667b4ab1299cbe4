using System.Text.Json;

namespace EcgReservoir.Cli.Tests.Harness;

public static class RunChecks
{
    public static RunResult ShouldSucceed(this RunResult run)
    {
        run.ExitCode.Should().Be(0, run.Error);
        return run;
    }

    /// <summary>No results, and as the last line the only error, which matches a pattern with wildcards.</summary>
    public static void ShouldFail(this RunResult run, int exitCode, string pattern)
    {
        string[] lines = run.Error.TrimEnd().Split('\n');
        lines.Should().ContainSingle(line => line.StartsWith("error: ", StringComparison.Ordinal));
        lines[^1].Should().Match($"error: {pattern}");
        (run.ExitCode, run.Out).Should().Be((exitCode, ""));
    }

    public static JsonElement Json(this RunResult run) => JsonElement.Parse(run.Out);

    /// <summary>A number at a path such as "gross.qrs.se".</summary>
    public static double Number(this JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (inner, name) => inner.GetProperty(name)).GetDouble();
}
