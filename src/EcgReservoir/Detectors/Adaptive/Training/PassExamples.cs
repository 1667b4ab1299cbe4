using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Training;

/// <summary>One pass of a trained finder over an excerpt gives the examples of both networks that follow it.</summary>
internal sealed class PassExamples(BeatExamples beats, QualityExamples frames) : IPassListener
{
    public static (LabelledRows Beats, LabelledRows Frames) Of(Excerpt excerpt, ReluNetwork finder, BeatRing? ring, SeededRandom random)
    {
        var beats = new BeatExamples(excerpt, ring, random);
        var frames = new QualityExamples(excerpt, random);
        new PrimedPass(finder, new PassExamples(beats, frames)).Run(excerpt.Samples);
        return (beats.Rows, frames.ToRows());
    }

    public void OnFrame(long start, ReadOnlySpan<float> features, float top) => frames.AddFrame(start, features);

    public void OnBeat(ReadOnlySpan<Candidate> path, BeatDescriber description)
    {
        beats.Add(description);
        frames.AddBeat(description.PeakTime);
    }
}
