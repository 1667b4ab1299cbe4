using EcgReservoir.Detectors.Adaptive.Features;
using EcgReservoir.Detectors.Adaptive.Quality;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>
/// Labels an excerpt's half seconds for the quality network. Where the true beats are known, a frame is readable as far as the
/// finder was right around it. In a strip, every frame takes the verdict of the people who labelled the strip.
/// </summary>
internal sealed class QualityExamples(Excerpt excerpt, SeededRandom random)
{
    private const double ReachSamples = 1.25 * SignalBands.RateHz;

    // A frame is unreadable up to the first F1 of the beats around it, and readable from the second.
    private const double HopelessF1 = 0.35;
    private const double ReadableF1 = 0.85;

    // Neighbouring frames are much alike, and most are plainly clean, so they are sampled and weighted up.
    private const int OneIn = 4;
    private const int CleanOneIn = 40;
    private const float CleanFalsePeakLoad = 0.08f;
    private const float CleanBelief = 0.3f;

    // Strips that are too noisy are few. A strip that is readable as a whole is not so everywhere.
    private const float TooNoisyWeight = 2;
    private const float UnlabelledWeight = 0.5f;

    private readonly List<(double Time, float[] Features, int OneIn)> _frames = [];
    private readonly List<double> _right = [];
    private readonly List<double> _wrong = [];
    private readonly bool[] _isFound = new bool[excerpt.Beats.Count];

    public void AddFrame(long start, ReadOnlySpan<float> features)
    {
        int oneIn = excerpt.StripLabel == StripLabel.TooNoisy ? 2 : LooksClean(features) ? CleanOneIn : OneIn;
        if (random.NextInt(oneIn) == 0)
        {
            _frames.Add((start + (SignalFrames.FrameSamples / 2), features.ToArray(), oneIn));
        }
    }

    public void AddBeat(double time)
    {
        int nearest = excerpt.NearestBeat(time);
        if (nearest >= 0 && !_isFound[nearest])
        {
            _isFound[nearest] = true;
            _right.Add(time);
        }
        else if (!excerpt.IsUnlabelled(time))
        {
            _wrong.Add(time);
        }
    }

    /// <summary>Call it once the excerpt is over, when the beats after each frame are known too.</summary>
    public LabelledRows ToRows()
    {
        _wrong.AddRange(excerpt.Beats.Where((_, index) => !_isFound[index]).Select(beat => (double)beat.Sample));
        _wrong.Sort();
        _right.Sort();
        var rows = new LabelledRows((int)QualityFeature.Count);
        foreach ((double time, float[] features, int oneIn) in _frames)
        {
            (double readable, float weight) = Verdict(time);
            if (weight > 0)
            {
                rows.Add(features, random.NextDouble() < readable ? 1 : 0, weight * oneIn / OneIn);
            }
        }

        return rows;
    }

    private static bool LooksClean(ReadOnlySpan<float> features) =>
        features[(int)QualityFeature.Frame + (int)FrameMeasure.FalsePeakLoad] + features[(int)QualityFeature.Ahead + (int)FrameMeasure.FalsePeakLoad]
            < 2 * CleanFalsePeakLoad
        && features[(int)QualityFeature.LastSeconds + (int)FrameMeasure.HighestBelief] > CleanBelief;

    private static int CountAround(List<double> sorted, double time)
    {
        int Place(double at) => sorted.BinarySearch(at) is var index && index < 0 ? ~index : index;
        return Place(time + ReachSamples) - Place(time - ReachSamples);
    }

    private (double Readable, float Weight) Verdict(double time)
    {
        if (excerpt.StripLabel == StripLabel.TooNoisy)
        {
            return (0, TooNoisyWeight);
        }

        // Flutter and fibrillation have no beats to find.
        if (excerpt.IsIgnored(time) || Excerpt.Holds(excerpt.Heartless, time))
        {
            return (0, 1);
        }

        if (excerpt.IsUnlabelled(time) || Excerpt.Holds(excerpt.Faint, time))
        {
            return (1, excerpt.StripLabel != StripLabel.None && excerpt.IsUnaltered ? UnlabelledWeight : 0);
        }

        int right = CountAround(_right, time);
        int wrong = CountAround(_wrong, time);
        double f1 = wrong == 0 ? 1 : 2.0 * right / ((2 * right) + wrong);
        return (Math.Clamp((f1 - HopelessF1) / (ReadableF1 - HopelessF1), 0, 1), 1);
    }
}
