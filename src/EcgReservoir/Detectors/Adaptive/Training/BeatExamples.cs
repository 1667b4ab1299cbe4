using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>Labels the beats that the finder reports in an excerpt, its false ones included, for the readout.</summary>
internal sealed class BeatExamples : IPassListener
{
    // Plain normal beats are sampled and weighted up, which saves most of the training time.
    private const int PlainOneIn = 8;
    private const int OtherNormalOneIn = 2;

    // Composed rhythms fill gaps in the data and must not outvote it, least of all with their many ectopic beats.
    private const float ComposedWeight = 0.16f;

    private readonly Excerpt _excerpt;
    private readonly SeededRandom _random;
    private readonly ReadoutInputs _inputs;
    private readonly LabelledRows _rows;
    private int _lastMatched = -1;

    private BeatExamples(Excerpt excerpt, BeatRing? ring, SeededRandom random)
    {
        _excerpt = excerpt;
        _random = random;
        _inputs = new ReadoutInputs(ring);
        _rows = new LabelledRows(_inputs.Count);
    }

    public static LabelledRows Of(Excerpt excerpt, ReluNetwork finder, BeatRing? ring, SeededRandom random)
    {
        var examples = new BeatExamples(excerpt, ring, random);
        new PrimedPass(finder, examples).Run(excerpt.Samples);
        return examples._rows;
    }

    public void OnBeat(ReadOnlySpan<Candidate> path, BeatDescriber description)
    {
        ReadOnlySpan<float> inputs = _inputs.Step(description.Features);
        int nearest = _excerpt.NearestBeat(description.PeakTime);
        int label = nearest < 0 || nearest == _lastMatched ? BeatLabeller.NotABeat : (int)_excerpt.Beats[nearest].Class;
        bool isUnscored = nearest >= 0 && _excerpt.Beats[nearest].Class is BeatClass.Fusion or BeatClass.Unknown;
        _lastMatched = nearest;
        if (isUnscored || _excerpt.IsIgnored(description.PeakTime))
        {
            return;
        }

        int oneIn = label != (int)BeatClass.Normal ? 1 : description.IsPlain ? PlainOneIn : OtherNormalOneIn;
        if (_random.NextInt(oneIn) == 0)
        {
            float weight =
                !_excerpt.IsComposed ? 1 : label is (int)BeatClass.Normal or BeatLabeller.NotABeat ? ComposedWeight : ComposedWeight / 2;
            _rows.Add(inputs, label, oneIn * weight);
        }
    }
}
