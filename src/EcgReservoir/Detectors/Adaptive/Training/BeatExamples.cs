using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>Labels the beats that the finder reports in an excerpt, its false ones included, for the readout.</summary>
internal sealed class BeatExamples(Excerpt excerpt, BeatRing? ring, SeededRandom random)
{
    // Plain normal beats are sampled and weighted up, which saves most of the training time.
    private const int PlainOneIn = 12;
    private const int OtherNormalOneIn = 2;
    private const int PacedOneIn = 3;

    // Composed rhythms fill gaps in the data and must not outvote it, least of all with their many ectopic beats.
    private const float ComposedWeight = 0.3f;

    // The databases of arrhythmias have far more ectopic beats for each artefact than people at large do.
    private const float NormalStripWeight = 3;

    // A fusion beat teaches only that it is a beat.
    private const int AnyBeat = ((1 << BeatLabeller.ClassCount) - 1) & ~(1 << BeatLabeller.NotABeat);

    private readonly ReadoutInputs _inputs = new(ring);
    private int _lastMatched = -1;

    public LabelledRows Rows { get; } = new(ReadoutInputs.CountWith(ring));

    public void Add(BeatDescriber description)
    {
        ReadOnlySpan<float> inputs = _inputs.Step(description.Features);
        int nearest = excerpt.NearestBeat(description.PeakTime);
        int label = nearest < 0 || nearest == _lastMatched ? BeatLabeller.NotABeat : (int)excerpt.Beats[nearest].Class;
        bool isUnlabelled = nearest < 0 && excerpt.IsUnlabelled(description.PeakTime);
        bool isClassless = nearest >= 0 && nearest != _lastMatched && excerpt.Beats[nearest].Class == BeatClass.Fusion;
        _lastMatched = nearest;
        if (excerpt.IsIgnored(description.PeakTime))
        {
            return;
        }

        bool isNormal = label == (int)BeatClass.Normal || isClassless;
        bool isNormalStrip = excerpt.StripLabel == StripLabel.Normal;
        int oneIn = (isNormal || isUnlabelled) && description.IsPlain ? PlainOneIn
            : label == BeatLabeller.Paced ? PacedOneIn
            : (isNormal || isUnlabelled) && !isNormalStrip ? OtherNormalOneIn
            : 1;
        if (random.NextInt(oneIn) == 0)
        {
            bool isEctopic = label is (int)BeatClass.Supraventricular or (int)BeatClass.Ventricular;
            float weight = excerpt.IsComposed ? ComposedWeight / (isEctopic ? 2 : 1)
                : isNormalStrip && excerpt.IsUnaltered && !description.IsPlain ? NormalStripWeight
                : 1;
            Rows.AddAnyOf(inputs, isUnlabelled ? excerpt.UnlabelledClasses : isClassless ? AnyBeat : 1 << label, oneIn * weight);
        }
    }
}
