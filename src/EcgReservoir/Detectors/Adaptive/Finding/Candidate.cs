namespace EcgReservoir.Detectors.Adaptive.Finding;

/// <summary>A peak of the envelope that may be a QRS.</summary>
/// <param name="Time">In working samples.</param>
/// <param name="Height">The envelope at the peak.</param>
/// <param name="Logit">The log odds that it is a QRS, judged without the rhythm.</param>
/// <param name="Clutter">The envelope between beats nearby, against the height: near −1 in a clean signal.</param>
internal readonly record struct Candidate(double Time, float Height, float Logit, float Clutter);
