namespace EcgReservoir.Reports.Gathering;

/// <summary>A few seconds of signal with their beats.</summary>
/// <param name="StartSample">The input sample at the left edge.</param>
/// <param name="Points">The signal at the display's rate; shorter where the recording ends.</param>
/// <param name="Beats">The beats that it shows.</param>
internal sealed record Strip(long StartSample, float[] Points, IReadOnlyList<Beat> Beats)
{
    /// <summary>For a human. With the calibration pulse, 185 mm at 25 mm/s: the widest that fits both A4 and Letter.</summary>
    public const double Seconds = 7;

    /// <summary>Null if the signal there is no longer known.</summary>
    public static Strip? Cut(DisplaySignal signal, long startSample, List<Beat> recentBeats)
    {
        long start = startSample - (startSample % signal.SamplesPerPoint);
        ReadOnlySpan<float> points = signal.From(start, signal.PointsInHuman(Seconds) + 1);
        long end = start + ((long)(points.Length - 1) * signal.SamplesPerPoint);
        List<Beat> shown = recentBeats.FindAll(beat => beat.Sample >= start && beat.Sample < end);
        return points.IsEmpty ? null : new Strip(start, points.ToArray(), shown);
    }
}
