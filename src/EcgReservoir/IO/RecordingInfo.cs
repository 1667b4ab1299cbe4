namespace EcgReservoir.IO;

/// <summary>What was understood of a recording. It holds nothing that identifies a person.</summary>
/// <param name="Format">Such as "WFDB" or "EDF+D".</param>
/// <param name="Signals">Every signal, in the order that lead indexes count.</param>
/// <param name="LeadIndex">The signal that is read.</param>
/// <param name="RateSource">Where the rate came from, such as "the header".</param>
internal sealed record RecordingInfo(string Format, IReadOnlyList<SignalInfo> Signals, int LeadIndex, string RateSource)
{
    public required IReadOnlyList<string> SourceFiles { get; init; }

    public long? SampleCount { get; init; }

    /// <summary>How the file is laid out, such as ("separator", "semicolon").</summary>
    public IReadOnlyList<(string Name, string Value)> Details { get; init; } = [];

    /// <summary>The rate that a WFDB annotation file beside the recording counts in, where it is not the lead's.</summary>
    public double? FrameRate { get; init; }

    public SignalInfo Lead => Signals[LeadIndex];
}
