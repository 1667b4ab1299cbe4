using EcgReservoir.Filters;
using EcgReservoir.Models;
using EcgReservoir.Qrs;
using EcgReservoir.Streaming;

namespace EcgReservoir.Detectors.SelfLearner;

/// <summary>Wavelet R-peak finder → <see cref="RhythmRule"/>, with a counter that runs out when a beat is missing.</summary>
internal sealed class SelfLearnerDetector(SelfLearnerOptions options, DetectorModel model) : BeatDetector(model), IBeatClassifier
{
    public override IReadOnlyList<BeatClass> Classes { get; } = [BeatClass.Normal, BeatClass.Unknown];

    protected override double PipelineDelaySeconds => PanTompkinsFinder.DelaySeconds;

    public IReadOnlyList<Beat> Classify(EcgSignal signal, IReadOnlyList<long> beatSamples)
    {
        CheckBeatSamples(signal, beatSamples);
        SelfLearnerOptions withoutAlarm = options with { MissingBeatAlarm = false };
        return GivenPositions.Label(
            signal, beatSamples, PanTompkinsFinder.RateHz, (finder, labelled) => new Pipeline(withoutAlarm, finder, labelled));
    }

    protected override IBeatPipeline CreatePipeline(double inputRateHz) => new Pipeline(options, WaveletFinder.Create());

    private sealed class Pipeline(SelfLearnerOptions options, IQrsFinder finder, PipelineOutput? destination = null) : IBeatPipeline
    {
        private readonly RhythmRule _rule = new(options);
        private readonly Queue<double> _found = new(32);
        private long _sampleCount;
        private double? _lastBeat;
        private double? _alarmAt;

        public double WorkingRateHz => PanTompkinsFinder.RateHz;

        public Resampler CreateResampler(double inputRateHz) => PanTompkinsFinder.CreateResampler(inputRateHz);

        public void Process(ReadOnlySpan<float> samples, PipelineOutput output)
        {
            _sampleCount += samples.Length;
            finder.Process(samples, _found);
            LabelFound(output);
            RaiseAlarmBefore(_sampleCount - (finder.MaxDelaySeconds * WorkingRateHz), output);
        }

        public void Finish(PipelineOutput output)
        {
            finder.Finish(_found);
            LabelFound(output);
            RaiseAlarmBefore(_sampleCount, output);
        }

        private void LabelFound(PipelineOutput output)
        {
            while (_found.TryDequeue(out double position))
            {
                // A sample's margin, so that the alarm cannot round onto the late beat and displace it.
                RaiseAlarmBefore(position - (WorkingRateHz / EcgSignal.MinSampleRate), output);
                (BeatClass beatClass, float score) = _lastBeat is double last && !output.IsInterrupted(last, position)
                    ? _rule.Judge(position - last)
                    : (BeatClass.Normal, 0.5f);
                (destination ?? output).AddBeat(position, beatClass, score);
                _lastBeat = position;
                _alarmAt = options.MissingBeatAlarm ? position + _rule.Timeout : null;
            }
        }

        private void RaiseAlarmBefore(double position, PipelineOutput output)
        {
            if (_alarmAt is double alarm && alarm < position)
            {
                _alarmAt = null;
                if (!output.IsInterrupted(_lastBeat ?? 0, alarm))
                {
                    output.AddBeat(alarm, BeatClass.Unknown);
                }
            }
        }
    }
}
