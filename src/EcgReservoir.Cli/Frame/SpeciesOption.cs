using System.CommandLine;
using EcgReservoir.Cli.Output;
using static System.FormattableString;

namespace EcgReservoir.Cli.Frame;

/// <summary><c>--species</c>, which sets the heart's time scale.</summary>
internal static class SpeciesOption
{
    private static readonly Species[] All = Enum.GetValues<Species>();
    private static readonly string Names = string.Join(", ", All.Select(species => species.ToName()));

    public static Option<string> Option { get; } =
        CommonOptions.Text("--species", "NAME", $"Whose heart it is: one of {Names}. Default: human.");

    /// <summary>Null if the user named none.</summary>
    public static Species? Of(Invocation invocation)
    {
        if (invocation.Get(Option) is not { } name)
        {
            return null;
        }

        int index = Array.FindIndex(All, species => name.Equals(species.ToName(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? All[index] : throw new UsageException($"{Option.Name} must be one of {Names}, not '{name}'.");
    }

    public static void CheckRate(Species species, string path, double sampleRate)
    {
        if (sampleRate < species.MinSampleRate())
        {
            throw Refusal.Of(
                path,
                Invariant($"{sampleRate:0.###} Hz is too low a rate for a {species.ToName()}, which needs {species.MinSampleRate()} Hz"),
                $"check {Option.Name} and --rate");
        }
    }
}
