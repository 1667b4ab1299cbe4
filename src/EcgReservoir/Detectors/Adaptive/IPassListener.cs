using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Detectors.Adaptive.Labelling;

namespace EcgReservoir.Detectors.Adaptive;

/// <summary>Receives what a <see cref="BeatPass"/> finds, in time order.</summary>
internal interface IPassListener
{
    /// <summary>A peak that may be a QRS. It comes about two seconds ahead of the beats.</summary>
    void OnCandidate(Candidate candidate, ReadOnlySpan<float> features)
    {
    }

    /// <summary>A half second of live signal. It comes before the beats in it.</summary>
    /// <param name="start">Its first sample.</param>
    /// <param name="features">The inputs of the quality network.</param>
    /// <param name="top">The highest point of its envelope.</param>
    void OnFrame(long start, ReadOnlySpan<float> features, float top)
    {
    }

    /// <param name="path">The beat, then the beats that most likely follow it.</param>
    /// <param name="description">Its features and R peak.</param>
    void OnBeat(ReadOnlySpan<Candidate> path, BeatDescriber description)
    {
    }
}
