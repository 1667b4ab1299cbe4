namespace EcgReservoir;

/// <summary>Words a refusal as one sentence. Causes never quote a file's free text, which may hold a patient's name.</summary>
internal static class Fault
{
    public static EcgDataException In(string path, string cause, string remedy, Exception? inner = null) =>
        new($"{path}: {cause}; {remedy}.", inner);
}
