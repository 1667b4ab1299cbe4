namespace EcgReservoir;

/// <summary>Words a refusal as one sentence. Causes never quote a file's free text, which may hold a patient's name.</summary>
internal static class Fault
{
    public static EcgDataException In(EcgDataReason reason, string path, string cause, string remedy, Exception? inner = null) =>
        Of(reason, $"{path}: {cause}; {remedy}.", inner);

    /// <summary>For a refusal that is about no one file.</summary>
    public static EcgDataException Of(EcgDataReason reason, string message, Exception? inner = null) =>
        new(message, inner) { Reason = reason };
}
