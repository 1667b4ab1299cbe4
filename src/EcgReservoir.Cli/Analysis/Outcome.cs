using EcgReservoir.Analysis;

namespace EcgReservoir.Cli.Analysis;

/// <summary>What became of one recording: it was analysed, skipped as already done, or failed.</summary>
internal sealed record Outcome(Recording Recording)
{
    /// <summary>Null unless it was analysed in this run.</summary>
    public RecordingSummary? Summary { get; init; }

    /// <summary>The content of its summary file; null if it failed.</summary>
    public byte[]? Json { get; init; }

    /// <summary>Why it failed, in a sentence that names the file.</summary>
    public string? Error { get; init; }

    /// <summary>Another input, whose outputs had the same name and were replaced.</summary>
    public string? Replaced { get; init; }
}
