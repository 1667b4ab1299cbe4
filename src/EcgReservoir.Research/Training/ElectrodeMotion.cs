using EcgReservoir.Research.Files;

namespace EcgReservoir.Research.Training;

/// <summary>
/// The first signal of nstdb's em. nstdb's test records were made with every other two minutes of it, from minute 5 on. The minutes
/// between those are in no test record, so the shipped model may learn from them.
/// </summary>
internal static class ElectrodeMotion
{
    private const int FirstTestSecond = 300;
    private const int PeriodSeconds = 120;

    public static EcgSignal Read(string nstdbFolder) => EcgFile.Read(Path.Combine(nstdbFolder, "em"), ToolReading.Options("0"));

    public static bool IsKeptForTests(double seconds) =>
        seconds >= FirstTestSecond && (int)((seconds - FirstTestSecond) / PeriodSeconds) % 2 == 0;

    /// <summary>The other minutes, as records without beats.</summary>
    public static IEnumerable<LabelledRecord> TrainingParts(EcgSignal motion)
    {
        LabelledRecord Part(int startSecond, int seconds)
        {
            ReadOnlyMemory<float> samples =
                motion.Samples.Slice((int)(startSecond * motion.SampleRate), (int)(seconds * motion.SampleRate));
            return new LabelledRecord($"{AdaptiveTrainingData.Nstdb}/em", new EcgSignal(samples, motion.SampleRate), []);
        }

        for (int start = FirstTestSecond + PeriodSeconds; start + PeriodSeconds <= motion.Duration.TotalSeconds; start += 2 * PeriodSeconds)
        {
            yield return Part(start, PeriodSeconds);
        }

        yield return Part(0, (int)Math.Min(FirstTestSecond, motion.Duration.TotalSeconds));
    }
}
