namespace EcgReservoir.Detectors.Adaptive.Features;

/// <summary>
/// What the readout knows of a beat. "Usual" is the normal family.
/// Model files record these names, so a member is never renamed, moved or given another meaning. A new one goes at the end.
/// </summary>
internal enum BeatFeature
{
    // The beat itself, from here to the context, is also averaged over its family. First its QRS and T.
    UnlikeUsual,
    UnlikeUsualToSpread,
    SlopeUnlikeUsual,
    SizeToUsual,
    WidthToUsual,
    WidthToAdult,
    SteepnessToUsual,
    SteepnessToAdult,
    TLikeUsual,
    TDistance,
    TSizeToUsual,

    // Its timing. "Before" and "after" are the intervals beside it.
    BeforeToSinus,
    BeforeToSinusByChanges,
    BeforeToMedian,
    BeforeToLate,
    BeforeToPrevious,
    BeforeToAfter,
    AfterToSinus,
    Compensation,
    CompensationError,

    // Its P wave.
    PUnlikeUsual,
    PDistanceToSpread,
    PSizeToUsual,
    PUnlikeLate,
    PLateDistanceToSpread,
    PChangeToSpread,

    // How it was found, and its neighbours.
    UsualOffset,
    FinderLogit,
    Clutter,
    UnlikePrevious,
    SizeToPrevious,
    UnlikeNext,

    // The context: finer measures of its shape.
    FineUnlikeUsual,
    SizeToUsualBySpread,
    FineSteepnessToUsual,
    TDistanceToSpread,
    QrsStartDistance,
    QrsEndDistance,

    // Its family, and the normal one.
    IsUsual,
    FamilyShare,
    FamilyRecentShare,
    FamilyWeight,
    UnlikeFamily,
    FamilySpread,
    FamilyCouplingSpread,
    FamilyWidthToUsual,
    FamilySizeToUsual,
    FamilyTSize,
    FamilyTDistance,
    UsualShare,
    UsualRecentShare,
    UsualSpread,
    UsualTiming,
    UsualWidthToAdult,
    UsualSteepnessToAdult,
    BeatsSeen,

    // The rhythm. "Later" is the interval after the next beat.
    InterpolatedError,
    PreviousInterpolatedError,
    BeforeToSinusBySpread,
    FineBeforeToPrevious,
    FineBeforeToAfter,
    FineBeforeToLater,
    FineBeforeToMedian,
    BeforeToShortest,
    BeforeToLongMedian,
    BeforeToLongest,
    BeforeToMinutes,
    BeforeToFast,
    SinusToResting,
    PreviousToSinus,
    SecondPreviousToSinus,
    LaterToSinus,
    MeanToSinus,
    IntervalSpread,
    MedianChange,
    SmallChange,
    Unpredictability,
    SinusSpread,
    SteadyShare,
    RecentSteadyShare,

    // The P waves.
    PreviousPLikeUsual,
    NearPLikeUsual,
    NearPDistanceToSpread,
    FamilyPUnlikeUsual,
    FamilyPDistanceToSpread,
    PConsistency,
    UsualPToSpread,
    UsualPSize,
    UsualPUnlikeLate,
    LatePToSpread,

    // The neighbours.
    PreviousUnlikeUsual,
    SecondPreviousUnlikeUsual,
    NextUnlikeUsual,
    NextHeightToOwn,
    NextLogit,

    // The noise.
    BaselineResidual,
    NovelShare,
    FamilyQuietWeight,
    FloorToLevel,
    IntervalUnknown,

    // The family's means of the first 32, and samples around the beat.
    FamilyMean,
    QrsSample = FamilyMean + 32,
    QrsDifferenceSample = QrsSample + 16,
    SlowSample = QrsDifferenceSample + 16,

    // Its timing against the course of the rhythm, which follows breathing and exercise.
    BeforeToPredicted = SlowSample + 16,
    BeforeToPredictedByError,
    AfterToPredicted,
    PredictionError,
    BeforeToTrend,
    BeforeToNeighbours,
    BeforeToRecentShortest,
    DropToUsualDrop,
    ThirdPreviousToSinus,
    FourthPreviousToSinus,
    Smoothness,

    // The clockwork of a pacemaker, and the sharp start of its beats.
    BeforeToFamilyInterval,
    FamilyClockwork,
    RecentClockwork,
    BeforeToCeiling,
    FamilyPConsistency,
    FamilyJaggedness,
    FamilySteepestPlace,
    FamilyWidthToAdult,

    // The streak of its family that it is part of. Other electrodes start one on time, and a run starts early.
    UnlikeFlippedUsual,
    StreakLength,
    StreakStartToSinus,
    PSize,
    HeightToLowLevel,
    SinceStart,

    // The mean of each FrameMeasure over the 2.5 s around it.
    Surroundings,
    Count = Surroundings + 16,
}
