using EcgReservoir.Streaming;

namespace EcgReservoir.Tests.Support;

/// <summary>Whatever the signal, reports a beat every 0.8037 s, and a quality for each half second as soon as that is over.</summary>
/// <param name="qualityAt">The quality of the half second that starts at a time.</param>
internal sealed class JudgingDetector(Func<double, float> qualityAt) : PipelineDetector
{
    public const double IntervalSeconds = 0.8037;

    public override string Name => "judging";

    public override IReadOnlyList<BeatClass> Classes => [BeatClass.Normal, BeatClass.Ventricular];

    protected override double PipelineDelaySeconds => 0.1;

    protected override IBeatPipeline CreatePipeline(double inputRateHz) => new Pipeline(qualityAt);

    private sealed class Pipeline(Func<double, float> qualityAt) : IBeatPipeline
    {
        private const int StretchSamples = 50;

        private long _count;
        private long _judged;
        private long _beats;

        public double WorkingRateHz => 100;

        public void Process(ReadOnlySpan<float> samples, PipelineOutput output)
        {
            _count += samples.Length;
            while ((_beats + 1) * IntervalSeconds * WorkingRateHz < _count - 1)
            {
                output.AddBeat(++_beats * IntervalSeconds * WorkingRateHz, BeatClass.Normal);
            }

            for (; _judged + StretchSamples <= _count; _judged += StretchSamples)
            {
                output.AddQuality(_judged, _judged + StretchSamples, qualityAt(_judged / WorkingRateHz));
            }
        }

        public void Finish(PipelineOutput output)
        {
        }
    }
}
