namespace EcgReservoir.Evaluation;

/// <summary>A reference beat and the detection that matches it. At most one of them is absent.</summary>
/// <param name="Reference">Null for an extra detection.</param>
/// <param name="Detected">Null for a missed beat.</param>
public readonly record struct BeatMatch(Beat? Reference, Beat? Detected)
{
    /// <summary>Whether the detector missed a reference beat.</summary>
    public bool IsMissed => Detected is null;

    /// <summary>Whether the detector found a beat where the reference has none.</summary>
    public bool IsExtra => Reference is null;

    /// <summary>Whether the beat was found, but given another class.</summary>
    public bool IsMislabelled => Reference is Beat reference && Detected is Beat detected && reference.Class != detected.Class;
}
