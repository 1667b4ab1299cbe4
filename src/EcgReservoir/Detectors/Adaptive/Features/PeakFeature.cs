namespace EcgReservoir.Detectors.Adaptive.Features;

/// <summary>
/// What the finder knows of a peak of the envelope.
/// Model files record these names, so a member is never renamed, moved or given another meaning. A new one goes at the end.
/// </summary>
internal enum PeakFeature
{
    // Its height against the recent beats and its surroundings.
    HeightToShortLevel,
    HeightToLongLevel,
    HeightToLowLevel,
    HeightToNearBefore,
    HeightToNearAfter,
    HeightToFarBefore,
    HeightToFarAfter,
    HeightToFloorBefore,
    HeightToFloorAfter,
    HeightToUsualFloor,
    LevelToUsualFloor,
    HeightToMeanBefore,
    HeightToMeanAfter,

    // Against the shape that recurs most, and against the recurring shape that is nearest to it.
    UnlikeDominant,
    DominantOffset,
    HeightToDominant,
    ProjectionToDominant,
    DominantShare,
    DominantWeight,
    DominantSpread,
    RecentLikeness,
    UnlikeNearest,
    HeightToNearest,
    NearestWeight,
    NearestSpread,

    // Its own waveform.
    WaveToHeight,
    SlopeToHeight,
    SlopeBeforeToAfter,
    NearBaselineStep,
    FarBaselineStep,
    SlowSlopeBefore,
    SlowSlopeAfter,

    // Samples around it.
    SlowSample,
    WaveSample = SlowSample + 16,
    EnvelopeSample = WaveSample + 16,
    Count = EnvelopeSample + 32,
}
