using System.Text.Json.Serialization;

namespace EcgReservoir.Detectors;

/// <summary>The liquid state machine's estimate for one minute of a signal.</summary>
public sealed class MinuteHeartRate
{
    /// <summary>Restores an estimate that was saved. <see cref="LiquidHeartRate"/> makes them.</summary>
    public MinuteHeartRate(TimeSpan start, TimeSpan readable, HeartRateDistribution distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        Start = start;
        Readable = readable;
        Distribution = distribution;
    }

    /// <summary>When the minute begins.</summary>
    public TimeSpan Start { get; }

    /// <summary>The time in which beats were counted. It is under a minute at the signal's end and where the signal is dead.</summary>
    public TimeSpan Readable { get; }

    /// <summary>The number of beats in the <see cref="Readable"/> time.</summary>
    public HeartRateDistribution Distribution { get; }

    /// <summary>The expected number of beats, scaled to a whole minute; NaN if nothing was readable.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double BeatsPerMinute => Readable > TimeSpan.Zero ? Distribution.Mean / Readable.TotalMinutes : double.NaN;
}
