using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>Turns a few of an excerpt's normal beats into premature ones, and leaves its own noise and artefacts where they are.</summary>
internal static class EctopicSplicer
{
    // A beat's waves, in working samples from its R peak.
    private const int PStart = -32;
    private const int QrsStart = -10;
    private const int TEnd = 52;
    private const int MinBeats = 8;
    private const int ShortestCoupling = 45;

    /// <param name="host">Its beats are all normal.</param>
    /// <param name="ventricular">Another patient's ventricular beats. Without any, the premature beats are all atrial.</param>
    /// <param name="random">Chooses the beats and their timing.</param>
    public static void Splice(Excerpt host, WaveStock ventricular, SeededRandom random)
    {
        List<Beat> beats = host.Beats;
        if (beats.Count < MinBeats)
        {
            return;
        }

        float[] usual = MedianBeat(host);
        bool isVentricular = ventricular.Count > 0 && random.NextInt(3) > 0;
        double coupling = random.NextUniform(0.5, isVentricular ? 0.85 : 0.75);
        float gain = (float)random.NextLogUniform(0.6, 2.2) * random.NextSign();
        float pGain = (float)random.NextUniform(-1, 1);
        for (int i = 1 + random.NextInt(beats.Count - 2); i < beats.Count - 1; i += 2 + random.NextInt(beats.Count))
        {
            int peak = (int)beats[i].Sample;
            long interval = peak - beats[i - 1].Sample;
            int early = (int)(beats[i - 1].Sample + Math.Max(ShortestCoupling, coupling * interval));
            bool isClear = !host.IsUnlabelled(peak - (interval / 2.0)) && !host.IsUnlabelled((peak + beats[i + 1].Sample) / 2.0);
            if (!isClear || early + PStart < 0 || peak + TEnd >= host.Samples.Length)
            {
                continue;
            }

            // A ventricular beat leaves the sinus node's P wave in its place.
            Add(host.Samples, usual, peak, isVentricular ? 0 : -1, -1);
            if (isVentricular)
            {
                ventricular.AddQrsT(host.Samples, early, gain, tStretch: 1);
            }
            else
            {
                Add(host.Samples, usual, early, pGain, 1);
            }

            beats[i] = new Beat(early, isVentricular ? BeatClass.Ventricular : BeatClass.Supraventricular);
        }
    }

    private static void Add(float[] samples, float[] beat, int peak, float pGain, float qrsGain)
    {
        for (int offset = PStart; offset < TEnd; offset++)
        {
            samples[peak + offset] += (offset < QrsStart ? pGain : qrsGain) * beat[offset - PStart];
        }
    }

    private static float[] MedianBeat(Excerpt host)
    {
        int[] peaks =
            [.. host.Beats.Select(beat => (int)beat.Sample).Where(peak => peak + PStart >= 0 && peak + TEnd < host.Samples.Length)];
        float Level(int peak, int offset) => host.Samples[peak + offset]
            - float.Lerp(host.Samples[peak + PStart], host.Samples[peak + TEnd], (float)(offset - PStart) / (TEnd - PStart));
        return [.. Enumerable.Range(PStart, TEnd - PStart)
            .Select(offset => peaks.Select(peak => Level(peak, offset)).Order().ElementAt(peaks.Length / 2))];
    }
}
