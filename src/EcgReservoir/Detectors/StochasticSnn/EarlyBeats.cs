namespace EcgReservoir.Detectors.StochasticSnn;

/// <summary>The beats that a stream learns from, and the choice of the dominant shape among them.</summary>
internal sealed class EarlyBeats(int capacity)
{
    // Shapes are compared in pairs, so a long learning time tries only some beats as the centre.
    private const int MaxCentres = 48;

    public List<(double Position, bool OnTime, float[] Window)> Beats { get; } = new(capacity);

    public bool IsFull => Beats.Count == capacity;

    public void Add(double position, bool onTime, ReadOnlySpan<float> window) => Beats.Add((position, onTime, window.ToArray()));

    /// <summary>
    /// The windows that resemble the beat with the most look-alikes, that beat first. Premature beats count for little, so
    /// that bigeminy cannot make the ectopic shape dominant.
    /// </summary>
    /// <param name="skipSamples">The start of each window, which templates do not cover.</param>
    /// <param name="threshold">The correlation of look-alikes.</param>
    public List<float[]> Dominant(int skipSamples, float threshold)
    {
        var centre = new QrsTemplate();
        List<float[]> best = [];
        double bestVotes = -1;
        for (int i = 0; i < Beats.Count; i += 1 + (Beats.Count / MaxCentres))
        {
            centre.Restart(Beats[i].Window.AsSpan(skipSamples));
            List<float[]> members = [Beats[i].Window];
            double votes = 0;
            foreach ((_, bool onTime, float[] window) in Beats)
            {
                float correlation = centre.Match(window.AsSpan(skipSamples)).Correlation;
                if (correlation >= threshold)
                {
                    votes += correlation * (onTime ? 1 : 0.1);
                    if (window != members[0])
                    {
                        members.Add(window);
                    }
                }
            }

            if (votes > bestVotes)
            {
                best = members;
                bestVotes = votes;
            }
        }

        return best;
    }
}
