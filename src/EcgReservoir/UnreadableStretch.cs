namespace EcgReservoir;

/// <summary>A stretch in which no beats are reported, because the signal cannot be read.</summary>
/// <param name="Range">The samples of the input signal.</param>
/// <param name="Cause">Why they cannot be read.</param>
public readonly record struct UnreadableStretch(SampleRange Range, UnreadableCause Cause);

/// <summary>Why a stretch cannot be read.</summary>
public enum UnreadableCause
{
    /// <summary>Samples are missing (NaN or infinite) for at least 0.1 s.</summary>
    Missing,

    /// <summary>
    /// The signal does not change for 0.3 s, or for up to 2 s if it stands still between beats; or it has all but vanished.
    /// For the adaptive detector, also 10 s of quiet without a beat.
    /// </summary>
    Flat,

    /// <summary>The signal is stuck at an extreme value for 0.5 s (0.3 s if it jumped there), or is hundreds of times too large.</summary>
    Saturated,

    /// <summary>No heartbeat can be told from the noise. Only the adaptive detector reports this.</summary>
    Noise,
}

/// <summary>The words that summaries and reports use for <see cref="UnreadableCause"/>.</summary>
public static class UnreadableCauseExtensions
{
    /// <summary>"missing", "flat", "saturated" or "noise".</summary>
    public static string ToName(this UnreadableCause cause) => cause switch
    {
        UnreadableCause.Missing => "missing",
        UnreadableCause.Flat => "flat",
        UnreadableCause.Saturated => "saturated",
        _ => "noise",
    };
}
