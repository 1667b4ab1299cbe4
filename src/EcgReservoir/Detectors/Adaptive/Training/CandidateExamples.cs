using EcgReservoir.Detectors.Adaptive.Features;
using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>Labels an excerpt's candidates for the finder: a peak at a reference beat is a QRS, and one far from any is not.</summary>
internal sealed class CandidateExamples(Excerpt excerpt, SeededRandom random) : IPassListener
{
    // Further from a beat but within the match window, a peak may be a part of it or not, and teaches nothing.
    private const double ReachSamples = 9;
    private const double OutstandingReachSamples = 15;

    // As contrasts with the recent beats and the peak's two sides, and as unlikeness to the dominant shape.
    private const float OutstandingAgainstLevel = -0.3f;
    private const float PlainQrsAgainstSides = 0.3f;
    private const float PlainQrsOffLevel = 0.25f;
    private const float PlainQrsUnlikeness = 0.25f;
    private const float PlainOtherAgainstLevel = -0.65f;
    private const float PlainOtherUnlikeness = 0.3f;

    // Obvious peaks, and those of plain noise, are sampled and weighted up, which saves most of the training time.
    private const int ObviousOneIn = 12;
    private const int HeartlessOneIn = 4;

    // Real recordings have far more odd beats for each artefact than the altered ones.
    private const float UnalteredWeight = 2;

    // A ventricular beat in a fast run looks much like a T wave or a jolt, and is the worst one to miss.
    private const float VentricularWeight = 2;

    private readonly LabelledRows _rows = new((int)PeakFeature.Count);

    public static LabelledRows Of(Excerpt excerpt, SeededRandom random)
    {
        var examples = new CandidateExamples(excerpt, random);
        new PrimedPass(null, examples).Run(excerpt.Samples);
        return examples._rows;
    }

    public void OnCandidate(Candidate candidate, ReadOnlySpan<float> features)
    {
        int nearest = excerpt.NearestBeat(candidate.Time);
        bool isQrs = nearest >= 0;
        double reach = StandsOut(features) ? OutstandingReachSamples : ReachSamples;
        bool isUnknown = excerpt.IsIgnored(candidate.Time) || excerpt.IsUnlabelled(candidate.Time);
        if (isUnknown || (isQrs && Math.Abs(excerpt.Beats[nearest].Sample - candidate.Time) > reach))
        {
            return;
        }

        bool isObvious = isQrs ? IsPlainlyQrs(features) : IsPlainlyNot(features);
        int oneIn = isObvious ? ObviousOneIn : excerpt.IsHeartless ? HeartlessOneIn : 1;
        if (random.NextInt(oneIn) == 0)
        {
            float weight = oneIn > 1 ? oneIn / 2 : excerpt.IsUnaltered ? UnalteredWeight : 1;
            bool isVentricular = isQrs && excerpt.Beats[nearest].Class == BeatClass.Ventricular;
            _rows.Add(features, isQrs ? 1 : 0, isVentricular ? VentricularWeight * weight : weight);
        }
    }

    private static bool StandsOut(ReadOnlySpan<float> features) =>
        AgainstLevel(features) > OutstandingAgainstLevel && AgainstSides(features) > 0;

    private static bool IsPlainlyQrs(ReadOnlySpan<float> features) => features[(int)PeakFeature.UnlikeDominant] < PlainQrsUnlikeness
        && AgainstSides(features) > PlainQrsAgainstSides
        && Math.Abs(AgainstLevel(features)) < PlainQrsOffLevel;

    private static bool IsPlainlyNot(ReadOnlySpan<float> features) =>
        AgainstLevel(features) < PlainOtherAgainstLevel && features[(int)PeakFeature.UnlikeDominant] > PlainOtherUnlikeness;

    private static float AgainstLevel(ReadOnlySpan<float> features) => features[(int)PeakFeature.HeightToShortLevel];

    private static float AgainstSides(ReadOnlySpan<float> features) =>
        Math.Min(features[(int)PeakFeature.HeightToNearBefore], features[(int)PeakFeature.HeightToNearAfter]);
}
