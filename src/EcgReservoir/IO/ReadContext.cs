using static System.FormattableString;

namespace EcgReservoir.IO;

/// <summary>What every format needs while it reads one recording: its path, the user's options and a place for warnings.</summary>
internal sealed class ReadContext(string path, EcgReadOptions options)
{
    public const string GivenRateSource = "--rate";

    private readonly List<string> _warnings = [];

    public string Path => path;

    public EcgReadOptions Options => options;

    public IReadOnlyList<string> Warnings => _warnings;

    public EcgDataException Refuse(EcgDataReason reason, string cause, string remedy) => Fault.In(reason, path, cause, remedy);

    public void Warn(string text) => _warnings.Add($"{path}: {text}.");

    /// <summary>Applies the user's rate, if any, and refuses a rate that no detector takes.</summary>
    public RecordingInfo SettleRate(RecordingInfo info)
    {
        double stated = info.Lead.SampleRate;
        if (options.SampleRate is not double given)
        {
            return stated is >= EcgSignal.MinSampleRate and <= EcgSignal.MaxSampleRate ? info : throw Refuse(
                EcgDataReason.RateOutOfRange,
                Invariant($"{info.RateSource} gives {stated:G6} Hz, outside the {EcgSignal.MinSampleRate} to {EcgSignal.MaxSampleRate} Hz")
                    + " that an ECG may have",
                info.Signals.Count > 1
                    ? "choose the ECG with --lead, or give the true rate with --rate"
                    : "give the true rate with --rate");
        }

        if (Math.Abs(given - stated) > 0.005 * given)
        {
            Warn(Invariant($"{info.RateSource} gives {stated:G6} Hz, but it is read at the {given:G6} Hz of --rate"));
        }

        return info with
        {
            Signals = [.. info.Signals.Select(signal => signal with { SampleRate = signal.SampleRate / stated * given })],
            RateSource = GivenRateSource,
            FrameRate = info.FrameRate / stated * given,
        };
    }
}
