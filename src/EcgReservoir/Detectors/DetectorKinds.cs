using EcgReservoir.Models;

namespace EcgReservoir.Detectors;

/// <summary>Every kind of detector. Listing a kind here adds it to the catalogue, the model file and all commands.</summary>
internal static class DetectorKinds
{
    // A cause may quote a name from the damaged file.
    private const int MaxCauseChars = 300;

    public static IReadOnlyList<DetectorKind> All { get; } =
    [
        new Adaptive.AdaptiveKind(),
        new Delay.DelayKind(),
        new Esn.EsnKind(),
        new StochasticSnn.SsnnKind(),
        new Lsm.LsmKind(),
        new Platanh.PlatanhKind(),
        new SelfLearner.SelfLearnerKind(),
        new PanTompkins.PanTompkinsKind(),
    ];

    public static DetectorKind? Find(string name) =>
        All.FirstOrDefault(kind => string.Equals(kind.Name, name, StringComparison.OrdinalIgnoreCase));

    public static DetectorKind Named(string name) => Find(name) ?? throw new ArgumentException(
        $"There is no detector '{name}'. Choose from: {string.Join(", ", All.Select(kind => kind.Name))}.");

    public static DetectorKind Of(DetectorOptions options) => All.First(kind => kind.DefaultOptions.GetType() == options.GetType());

    /// <summary>Reads a model, and makes the detector of its kind.</summary>
    public static BeatDetector Load(Stream source, string sourceName)
    {
        try
        {
            DetectorModel model = ModelFormat.Decode(source, sourceName, Find);
            return Named(model.Info.Detector).Build(model);
        }
        catch (UnknownInputException fault)
        {
            throw Fault.In(
                EcgDataReason.LaterRelease, sourceName, FileText.Clean(fault.Message, MaxCauseChars), "update EcgReservoir", fault);
        }
        catch (Exception fault) when (fault is InvalidDataException or EndOfStreamException or FormatException or ArgumentException)
        {
            string cause = fault is EndOfStreamException ? "it ends early" : FileText.Clean(fault.Message, MaxCauseChars).TrimEnd('.');
            throw Fault.In(EcgDataReason.Damaged, sourceName, $"the model is damaged ({cause})", "copy or train it again", fault);
        }
    }
}
