using System.Numerics.Tensors;

namespace EcgReservoir.Reports.Gathering;

/// <summary>The typical shape of one class, from a bounded number of its beats spread evenly over the recording.</summary>
internal sealed class BeatShape(BeatClass beatClass, DisplaySignal signal)
{
    public const double SecondsBefore = 0.35;
    public const double Seconds = 0.9;

    private const int MaxBeats = 400;

    // The PR segment, where the ECG is at its baseline.
    private const double BaselineFromSeconds = 0.12;
    private const double BaselineToSeconds = 0.06;

    private readonly List<float[]> _beats = [];
    private long _seen;
    private long _stride = 1;

    public BeatClass Class => beatClass;

    public int BeatCount => _beats.Count;

    public void Add(long sample)
    {
        if (_seen++ % _stride != 0)
        {
            return;
        }

        int length = signal.PointsInHuman(Seconds);
        long samplesBefore = (long)signal.PointsInHuman(SecondsBefore) * signal.SamplesPerPoint;
        ReadOnlySpan<float> window = signal.From(sample - samplesBefore, length);
        float[] beat = window.ToArray();
        if (beat.Length < length || !beat.All(float.IsFinite))
        {
            return;
        }

        Range prSegment =
            signal.PointsInHuman(SecondsBefore - BaselineFromSeconds)..signal.PointsInHuman(SecondsBefore - BaselineToSeconds);
        TensorPrimitives.Subtract(beat, beat[prSegment].Average(), beat);
        _beats.Add(beat);
        if (_beats.Count == MaxBeats)
        {
            int index = 0;
            _beats.RemoveAll(_ => index++ % 2 == 1);
            _stride *= 2;
        }
    }

    /// <summary>A quantile of the beats at each point in time; 0.5 gives the median beat.</summary>
    public float[] Quantile(double fraction)
    {
        var curve = new float[_beats[0].Length];
        var column = new float[_beats.Count];
        double rank = fraction * (column.Length - 1);
        for (int point = 0; point < curve.Length; point++)
        {
            for (int beat = 0; beat < column.Length; beat++)
            {
                column[beat] = _beats[beat][point];
            }

            Array.Sort(column);
            curve[point] = float.Lerp(column[(int)rank], column[(int)Math.Ceiling(rank)], (float)(rank % 1));
        }

        return curve;
    }
}
