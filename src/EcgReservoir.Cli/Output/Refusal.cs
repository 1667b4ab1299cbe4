namespace EcgReservoir.Cli.Output;

/// <summary>Words the tool's own refusal of a file as the library words its refusals.</summary>
internal static class Refusal
{
    public static EcgDataException Of(string path, string cause, string remedy, Exception? inner = null) =>
        new($"{path}: {cause}; {remedy}.", inner);
}
