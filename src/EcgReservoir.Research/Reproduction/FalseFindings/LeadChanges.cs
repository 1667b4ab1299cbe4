namespace EcgReservoir.Research.Reproduction.FalseFindings;

/// <summary>Excerpts of a two-lead record in which the electrodes change part of the way through.</summary>
internal static class LeadChanges
{
    private const int ExcerptsPerLead = 10;
    private const double SecondsBefore = 90;
    private const double SecondsAfter = 60;

    /// <param name="before">The lead that each excerpt starts with.</param>
    /// <param name="after">The lead that it goes on with, from the same level.</param>
    /// <param name="gain">That lead's factor; −1 swaps its electrodes.</param>
    public static IEnumerable<LabelledRecord> Of(LabelledRecord before, LabelledRecord after, float gain)
    {
        double rateHz = before.Signal.SampleRate;
        int change = (int)(SecondsBefore * rateHz);
        int length = change + (int)(SecondsAfter * rateHz);
        for (int excerpt = 0; excerpt < ExcerptsPerLead; excerpt++)
        {
            int start = (before.Signal.Samples.Length - length) / ExcerptsPerLead * excerpt;
            float[] samples = before.Signal.Samples.Slice(start, length).ToArray();
            float[] other = after.Signal.Samples.Slice(start, length).ToArray();
            float offset = samples[change] - (gain * other[change]);
            for (int i = change; i < length; i++)
            {
                samples[i] = (gain * other[i]) + offset;
            }

            yield return new LabelledRecord(before.Name, new EcgSignal(samples, rateHz), []);
        }
    }
}
