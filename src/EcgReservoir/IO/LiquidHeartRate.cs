using EcgReservoir.Detectors.Lsm;

namespace EcgReservoir.Detectors;

/// <summary>The liquid state machine's probabilistic readout: a heart-rate distribution for each minute, with no labels.</summary>
public static class LiquidHeartRate
{
    private const int ChunkSamples = 1 << 14;

    /// <summary>Estimates every minute of a signal, and its last part if that lasts at least a second.</summary>
    /// <param name="signal">The lead to analyse.</param>
    /// <param name="options">Null takes the defaults.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static IReadOnlyList<MinuteHeartRate> PerMinute(EcgSignal signal, LsmOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(signal);
        var stream = new MinuteStream(signal.SampleRate, Checked(options));
        stream.Push(signal.Samples.Span);
        stream.Complete();
        return [.. stream.Minutes];
    }

    /// <summary>Estimates the minutes as they are read, in constant memory. The result can be enumerated once.</summary>
    /// <param name="reader">The lead to analyse. It stays open.</param>
    /// <param name="options">Null takes the defaults.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static IEnumerable<MinuteHeartRate> PerMinute(EcgReader reader, LsmOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return Stream(reader, Checked(options));
    }

    private static LsmOptions Checked(LsmOptions? options)
    {
        options ??= new LsmOptions();
        DetectorKinds.Of(options).Validate(options);
        return options;
    }

    private static IEnumerable<MinuteHeartRate> Stream(EcgReader reader, LsmOptions options)
    {
        var stream = new MinuteStream(reader.SampleRate, options);
        var chunk = new float[ChunkSamples];
        for (int count = chunk.Length; count == chunk.Length;)
        {
            count = reader.Read(chunk);
            stream.Push(chunk.AsSpan(0, count));
            if (count < chunk.Length)
            {
                stream.Complete();
            }

            while (stream.Minutes.TryDequeue(out MinuteHeartRate? minute))
            {
                yield return minute;
            }
        }
    }
}
