using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Detectors.Adaptive.Quality;
using EcgReservoir.Filters;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>What is known of the patient. The pass over the first seconds fills it, and the real pass starts from it.</summary>
internal sealed class PatientMemory
{
    private const float LowQuantile = 0.15f;

    /// <summary>Whether a <see cref="Streak"/> can make its shape the normal one at once.</summary>
    public required bool FollowsLeadChanges { get; init; }

    /// <summary>The height of a beat in the envelope, over the last 7.5 s.</summary>
    public SortedWindow ShortLevel { get; } = new(capacity: 5);

    /// <summary>The same over half a minute.</summary>
    public SortedWindow LongLevel { get; } = new(capacity: 21);

    /// <summary>The height of the smaller beats, which bursts of noise do not raise.</summary>
    public float LowLevel => LongLevel.Quantile(LowQuantile);

    /// <summary>The usual envelope between beats.</summary>
    public float Floor { get; set; }

    public RecurringShapes Shapes { get; } = new();

    public IntervalPrior Intervals { get; } = new();

    public BeatFamilies Families { get; } = new();

    public RhythmHistory Rhythm { get; } = new();

    public RhythmCourse Course { get; } = new();

    public QualityHistory Quality { get; } = new();

    public PWaveHistory PWaves { get; } = new();

    public Disturbance Disturbance { get; } = new();
}
