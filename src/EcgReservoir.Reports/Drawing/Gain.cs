namespace EcgReservoir.Reports.Drawing;

/// <summary>The vertical scale of a trace.</summary>
/// <param name="MmPerUnit">Millimetres for one unit of the signal.</param>
/// <param name="MmPerMillivolt">Null where the trace is only scaled to fit.</param>
internal readonly record struct Gain(double MmPerUnit, double? MmPerMillivolt)
{
    // No ECG is this small, so a file that says so has the wrong unit.
    private const double MinMillivolts = 0.02;
    private const double FittedShare = 0.35;

    public string Label => MmPerMillivolt is double known ? $"{known} mm/mV" : "amplitude not to scale";

    /// <summary>The standard gain, or a half or a quarter of it, that fits a signal's range into a height; else a fitted one.</summary>
    public static Gain For(string unit, double range, double maxHeightMm, double standardMmPerMillivolt)
    {
        if (MillivoltsIn(unit) is double millivolts && (range == 0 || range * millivolts >= MinMillivolts))
        {
            for (double gain = standardMmPerMillivolt; gain >= 2.5; gain /= 2)
            {
                if (range * millivolts * gain <= maxHeightMm)
                {
                    return new Gain(gain * millivolts, gain);
                }
            }
        }

        return new Gain(range > 0 ? FittedShare * maxHeightMm / range : 1, null);
    }

    private static double? MillivoltsIn(string unit) => unit.Trim().ToLowerInvariant().TrimEnd('s') switch
    {
        "mv" or "millivolt" => 1,
        "uv" or "µv" or "μv" or "microvolt" => 1e-3,
        "nv" or "nanovolt" => 1e-6,
        "v" or "volt" => 1e3,
        _ => null,
    };
}
