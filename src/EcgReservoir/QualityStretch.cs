namespace EcgReservoir;

/// <summary>How well a short stretch of the signal could be read.</summary>
/// <param name="Range">The samples of the input signal.</param>
/// <param name="Quality">
/// The probability that the beats there can be trusted. Below 0.5 is unreadable, and a missing, flat or saturated stretch has 0.
/// </param>
public readonly record struct QualityStretch(SampleRange Range, float Quality);
