namespace EcgReservoir.Detectors.Adaptive.Features;

/// <summary>
/// What the quality network knows of a half second. Model files record these names, so a member is never renamed, moved or
/// given another meaning. A new one goes at the end.
/// </summary>
internal enum QualityFeature
{
    // Blocks of FrameMeasure: the frame itself, the second after it, and fading means over 1 s, 5 s and 2 minutes before it.
    Frame,
    Ahead = Frame + 16,
    LastSecond = Ahead + 16,
    LastSeconds = LastSecond + 16,
    LastMinutes = LastSeconds + 16,

    // Blocks of the features that QualityHistory takes from each beat: fading means over 3 and 30 beats, and the patient's state.
    LastBeats = LastMinutes + 16,
    ManyBeats = LastBeats + 16,
    Patient = ManyBeats + 16,
    Count = Patient + 16,
}
