using EcgReservoir.Detectors.Adaptive;
using EcgReservoir.Detectors.Adaptive.Finding;
using EcgReservoir.Detectors.Adaptive.Labelling;
using EcgReservoir.Numerics;
using EcgReservoir.Streaming;

namespace EcgReservoir.Tests.Fixtures;

/// <summary>The mean and the standard deviation of each of the adaptive detector's features, over the stored signal.</summary>
internal sealed class FeatureStatistics : IPassListener
{
    private const double NoiseAgainstPeak = 0.12;

    private readonly List<float[]> _peaks = [];
    private readonly List<float[]> _beats = [];

    /// <summary>Noise covers the last third, so that the features that measure it move too.</summary>
    public FeatureStatistics(ReluNetwork finder)
    {
        float[] samples = WorkingSignal.Of(ModelFixture.Signal, SignalBands.RateHz, SignalBands.CreateResampler);
        var random = new SeededRandom(1, "feature statistics");
        double size = NoiseAgainstPeak * samples.Max();
        foreach (ref float sample in samples.AsSpan(2 * samples.Length / 3))
        {
            sample += (float)(size * random.NextGaussian());
        }

        new PrimedPass(finder, this).Run(samples);
    }

    public (double Mean, double Deviation) OfPeaks(int feature) => Of(_peaks, feature);

    public (double Mean, double Deviation) OfBeats(int feature) => Of(_beats, feature);

    public void OnCandidate(Candidate candidate, ReadOnlySpan<float> features) => _peaks.Add(features.ToArray());

    public void OnBeat(ReadOnlySpan<Candidate> path, BeatDescriber description) => _beats.Add(description.Features.ToArray());

    private static (double Mean, double Deviation) Of(List<float[]> rows, int feature)
    {
        double mean = rows.Average(row => row[feature]);
        return (mean, Math.Sqrt(rows.Average(row => Math.Pow(row[feature] - mean, 2))));
    }
}
