using EcgReservoir.Models;

namespace EcgReservoir.Detectors.PanTompkins;

internal sealed class PanTompkinsKind : DetectorKind<PanTompkinsOptions>
{
    public override string Name => "pan-tompkins";

    public override string Summary => "Pan-Tompkins QRS finder; labels every beat N";

    public override bool NeedsTraining => false;

    protected override string? Conflict(PanTompkinsOptions options, Func<string, string> nameOf) =>
        options.LowCutoffHz >= options.HighCutoffHz
            ? $"The option '{nameOf(nameof(options.LowCutoffHz))}' must be below '{nameOf(nameof(options.HighCutoffHz))}'."
            : null;

    protected override BeatDetector Build(PanTompkinsOptions options, DetectorModel model) =>
        new PanTompkinsDetector(options.ToSettings(), model);
}
