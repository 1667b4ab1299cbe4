using EcgReservoir.Analysis;

namespace EcgReservoir.Tests.Support;

/// <summary>Hands over given beats, as late as a real detector may, so that summaries and reports can be checked exactly.</summary>
internal sealed class ScriptedDetector(IReadOnlyList<Beat> beats, string classes = "NSV") : IBeatDetector
{
    public string Name => "scripted";

    public IReadOnlyList<BeatClass> Classes { get; } = [.. classes.Select(ClassOf)];

    public TimeSpan MaxDelay => TimeSpan.FromSeconds(4);

    public TimeSpan LearningTime => TimeSpan.FromSeconds(30);

    public float DoubtfulScore => 0.5f;

    /// <summary>Beats from groups of labels, each with the interval before its beats.</summary>
    public static List<Beat> Script(double sampleRate, params (string Labels, double IntervalSeconds, int Times)[] parts)
    {
        double time = 0;
        return [.. parts.SelectMany(part => Enumerable.Repeat(part.Labels, part.Times).SelectMany(labels => labels)
            .Select(letter => new Beat((long)Math.Round((time += part.IntervalSeconds) * sampleRate), ClassOf(letter))))];
    }

    public IBeatStream Open(double sampleRate) =>
        new Playback(new Queue<Beat>(beats), (long)(MaxDelay.TotalSeconds * sampleRate), (long)(LearningTime.TotalSeconds * sampleRate));

    /// <summary>Analyses a signal with a triangle at each beat: upward, or downward for V.</summary>
    public RecordingSummary Run(SignalInfo lead, float height = 1, double? seconds = null, Action<EcgAnalyzer>? beforeStart = null)
    {
        double rate = lead.SampleRate;
        long length = seconds is double given ? (long)(given * rate) : beats[^1].Sample + (long)rate;
        int reach = (int)Math.Round(0.04 * rate);
        var analysis = new EcgAnalyzer(lead, new AnalysisOptions { Detector = this, File = "rec.edf" });
        beforeStart?.Invoke(analysis);
        var chunk = new float[EcgAnalyzer.MaxStepSamples];
        for (long start = 0, next = 0; start < length; start += chunk.Length)
        {
            Array.Clear(chunk);
            for (int i = (int)Math.Max(0, next - 1); i < beats.Count && beats[i].Sample - reach < start + chunk.Length; next = ++i)
            {
                for (long at = Math.Max(start, beats[i].Sample - reach); at < Math.Min(start + chunk.Length, beats[i].Sample + reach); at++)
                {
                    float sign = beats[i].Class == BeatClass.Ventricular ? -1 : 1;
                    chunk[at - start] = sign * height * (1 - ((float)Math.Abs(at - beats[i].Sample) / reach));
                }
            }

            analysis.Push(chunk.AsSpan(0, (int)Math.Min(chunk.Length, length - start)));
        }

        return analysis.Complete();
    }

    private static BeatClass ClassOf(char letter) => Enum.GetValues<BeatClass>().Single(beatClass => beatClass.ToLetter() == letter);

    private sealed class Playback(Queue<Beat> beats, long delaySamples, long learningSamples) : IBeatStream
    {
        private long _count;

        public void Push(ReadOnlySpan<float> samples, ICollection<Beat> found, ICollection<UnreadableStretch>? unreadable = null)
        {
            _count += samples.Length;
            while (_count > learningSamples && beats.TryPeek(out Beat beat) && beat.Sample < _count - delaySamples)
            {
                found.Add(beats.Dequeue());
            }
        }

        public void Complete(ICollection<Beat> found, ICollection<UnreadableStretch>? unreadable = null)
        {
            while (beats.TryDequeue(out Beat beat))
            {
                found.Add(beat);
            }
        }
    }
}
