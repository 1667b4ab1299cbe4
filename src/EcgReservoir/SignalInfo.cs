namespace EcgReservoir;

/// <summary>One signal of a recording.</summary>
/// <param name="Name">The lead's name, such as "MLII"; empty when unknown.</param>
/// <param name="Unit">The samples' unit, such as "mV"; empty when unknown.</param>
/// <param name="SampleRate">Samples a second.</param>
public sealed record SignalInfo(string Name, string Unit, double SampleRate);
