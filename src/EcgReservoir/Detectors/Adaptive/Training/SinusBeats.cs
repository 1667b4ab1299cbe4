using System.Numerics.Tensors;
using EcgReservoir.Filters;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>
/// Labels the beats of a strip that is known to be in sinus rhythm, where that is beyond doubt. A beat has the strip's commonest
/// shape, and two such beats one usual interval apart have no other between them, whatever else the signal does there.
/// </summary>
internal static class SinusBeats
{
    private const int Half = 16;
    private const int Window = 2 * Half;
    private const double SharpFromHz = 6;
    private const double SharpToHz = 30;
    private const int FilterOrder = 32;

    // Candidates for the commonest shape are the highest points within 0.3 s, and beats the best matches within 0.25 s.
    private const int PeakReach = 38;
    private const int MatchReach = 32;
    private const float SameShapeCosine = 0.9f;
    private const float BeatCosine = 0.75f;
    private const float MaxSizeRatio = 1.8f;
    private const double MaxIntervalRatio = 1.25;

    // Normal rhythm is from about 50 to 110 bpm.
    private const int ShortestUsualInterval = 64;
    private const int LongestUsualInterval = 160;
    private const int MinBeats = 6;
    private const int MarginSamples = 20;

    /// <summary>The beats that are beyond doubt, and the stretches of which nothing is known.</summary>
    public static (List<Beat> Beats, List<SampleRange> Unlabelled) In(float[] samples)
    {
        float[] sharp = FirFilter.BandPass(SharpFromHz, SharpToHz, SignalBands.RateHz, FilterOrder).ApplyAligned(samples);
        int[] matches = CommonestShape(sharp) is { } template ? Matches(sharp, template) : [];
        int[] intervals = [.. matches.Zip(matches.Skip(1), (first, second) => second - first)];
        int usual = intervals.Length < MinBeats ? 0 : intervals.Order().ElementAt(intervals.Length / 2);
        bool IsUsual(int interval) => interval >= 0 && interval < intervals.Length
            && usual is >= ShortestUsualInterval and <= LongestUsualInterval
            && intervals[interval] < MaxIntervalRatio * usual && intervals[interval] > usual / MaxIntervalRatio;

        List<Beat> beats = [];
        List<SampleRange> unlabelled = [];
        long labelledEnd = 0;
        for (int i = 0; i < matches.Length; i++)
        {
            if (IsUsual(i - 1) || IsUsual(i))
            {
                if (!IsUsual(i - 1))
                {
                    unlabelled.Add(new SampleRange(labelledEnd, matches[i] - MarginSamples));
                }

                beats.Add(new Beat(matches[i], BeatClass.Normal));
                labelledEnd = matches[i] + MarginSamples;
            }
        }

        unlabelled.Add(new SampleRange(labelledEnd, samples.Length));
        return (beats, unlabelled);
    }

    private static ReadOnlySpan<float> Around(float[] signal, int centre) => signal.AsSpan(centre - Half, Window);

    /// <summary>The mean of the largest group of peaks that look alike.</summary>
    private static float[]? CommonestShape(float[] sharp)
    {
        int[] peaks = [.. Summits([.. sharp.Select(Math.Abs)], PeakReach)];
        int[] Group(int seed) =>
            Array.FindAll(peaks, peak => ShortSpans.Cosine(Around(sharp, seed), Around(sharp, peak)) > SameShapeCosine);

        // The steepest of the common shapes, since T waves are as many as the QRS.
        int[] group = peaks.Select(Group).Where(found => found.Length >= MinBeats)
            .MaxBy(found => found.Length * found.Select(peak => Math.Abs(sharp[peak])).Order().ElementAt(found.Length / 2)) ?? [];
        var mean = new float[Window];
        foreach (int peak in group)
        {
            ShortSpans.Mix(mean, 1, Around(sharp, peak), 1f / group.Length);
        }

        return group.Length > 0 ? mean : null;
    }

    private static int[] Matches(float[] sharp, float[] template)
    {
        float size = ShortSpans.Norm(template);
        var likeness = new float[sharp.Length];
        for (int centre = Half; centre < sharp.Length - Half; centre++)
        {
            ReadOnlySpan<float> window = Around(sharp, centre);
            float norm = ShortSpans.Norm(window);
            float cosine = ShortSpans.Dot(window, template) / (norm * size);
            likeness[centre] = cosine > BeatCosine && norm < MaxSizeRatio * size && norm > size / MaxSizeRatio ? cosine : 0;
        }

        return [.. Summits(likeness, MatchReach)];
    }

    private static IEnumerable<int> Summits(float[] values, int reach)
    {
        for (int i = Half; i < values.Length - Half; i++)
        {
            int from = Math.Max(0, i - reach);
            int to = Math.Min(values.Length, i + reach + 1);
            if (values[i] > values[i - 1] && values[i] >= values[i + 1] && values[i] >= TensorPrimitives.Max(values.AsSpan(from..to)))
            {
                yield return i;
            }
        }
    }
}
