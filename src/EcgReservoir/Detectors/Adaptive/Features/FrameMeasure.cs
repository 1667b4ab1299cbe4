namespace EcgReservoir.Detectors.Adaptive.Features;

/// <summary>
/// What is measured in each half second. "Belief" is the finder's probability that a peak is a QRS. These fill blocks of
/// <see cref="QualityFeature"/> and <see cref="BeatFeature"/>, so none is ever moved or given another meaning.
/// </summary>
internal enum FrameMeasure
{
    // Of its peaks.
    HighestBelief,
    TotalBelief,
    Ambiguity,
    HighestLogit,
    FalsePeakLoad,
    TallestFalsePeak,
    BelievedLikeDominant,
    BelievedLikeNearest,
    BelievedQuietness,
    PeakCount,

    // Of the signal, against the height of the recent beats.
    EnvelopeMean,
    EnvelopeFloor,
    EnvelopeTop,
    Peakedness,
    SlowSlope,
    SlowDrift,
    Count,
}
