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

    // In noise, a third of the guesses fall within EC57's window by chance. Those that miss the peak count neither way.
    private const double OnPeakSamples = 0.05 * SignalBands.RateHz;

    // A frame is unreadable up to the first F1 of the beats around it, and readable from the second.
    private const double HopelessF1 = 0.3;
    private const double ReadableF1 = 0.75;

    // Neighbouring frames are much alike, and most are plainly clean, so they are sampled and weighted up.
    private const int OneIn = 4;
    private const int CleanOneIn = 40;
    private const float CleanFalsePeakLoad = 0.08f;
    private const float CleanBelief = 0.3f;

    // Strips that are too noisy are few. A strip that is readable as a whole is not so everywhere.
    private const float TooNoisyWeight = 2;
    private const float UnlabelledWeight = 0.5f;

    // A lost lead is brief beside the excerpt around it. It is quiet up to a fifth of the beats' height.
    private const float LostWeight = 2;
    private const float QuietTop = 0.17f;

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
            if (Math.Abs(excerpt.Beats[nearest].Sample - time) <= OnPeakSamples)
            {
                _right.Add(time);
            }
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
            (double readable, float weight) = Verdict(time, features);
            if (weight > 0)
            {
                rows.Add(features, random.NextDouble() < readable ? 1 : 0, weight * oneIn / OneIn);
            }
        }

        return rows;
    }

    private static float Measure(ReadOnlySpan<float> features, QualityFeature block, FrameMeasure measure) =>
        features[(int)block + (int)measure];

    private static bool LooksClean(ReadOnlySpan<float> features) =>
        Measure(features, QualityFeature.Frame, FrameMeasure.FalsePeakLoad) < CleanFalsePeakLoad
        && Measure(features, QualityFeature.Ahead, FrameMeasure.FalsePeakLoad) < CleanFalsePeakLoad
        && Measure(features, QualityFeature.LastSecond, FrameMeasure.HighestBelief) > CleanBelief;

    private static int CountAround(List<double> sorted, double time)
    {
        int Place(double at) => sorted.BinarySearch(at) is var index && index < 0 ? ~index : index;
        return Place(time + ReachSamples) - Place(time - ReachSamples);
    }

    private (double Readable, float Weight) Verdict(double time, float[] features)
    {
        if (excerpt.StripLabel == StripLabel.TooNoisy)
        {
            return (0, TooNoisyWeight);
        }

        // Flutter and fibrillation have no beats to find. A periodic wave that the finder takes for beats is left to the readout,
        // which sees its shape: from here it looks like a fast heart with a wide QRS.
        if (excerpt.IsHeartless || excerpt.IsIgnored(time))
        {
            return (0, excerpt.IsPeriodic && CountAround(_wrong, time) > 0 ? 0 : 1);
        }

        // Where a lost lead is quiet, no one can tell it from a pause of the heart.
        if (Excerpt.Holds(excerpt.Lost, time))
        {
            return (0, Measure(features, QualityFeature.Frame, FrameMeasure.EnvelopeTop) > QuietTop ? LostWeight : 0);
        }

        if (excerpt.IsUnlabelled(time))
        {
            return (1, excerpt.StripLabel != StripLabel.None && excerpt.IsUnaltered ? UnlabelledWeight : 0);
        }

        int right = CountAround(_right, time);
        int wrong = CountAround(_wrong, time);
        double f1 = wrong == 0 ? 1 : 2.0 * right / ((2 * right) + wrong);
        return (Math.Clamp((f1 - HopelessF1) / (ReadableF1 - HopelessF1), 0, 1), 1);
    }
}
