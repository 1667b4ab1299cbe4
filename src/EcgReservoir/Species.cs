namespace EcgReservoir;

/// <summary>Whose heart it is, which sets the time scale of the analysis. Later releases may add species.</summary>
public enum Species
{
    /// <summary>About 75 bpm at rest.</summary>
    Human,

    /// <summary>About 110 bpm at rest.</summary>
    Dog,

    /// <summary>About 225 bpm at rest.</summary>
    Rabbit,

    /// <summary>About 375 bpm at rest.</summary>
    Rat,

    /// <summary>About 525 bpm at rest.</summary>
    Mouse,
}

/// <summary>What follows from a <see cref="Species"/>.</summary>
public static class SpeciesExtensions
{
    private const double HumanPauseSeconds = 2;

    /// <summary>How many times faster than a human's its heart beats at rest: 1, 1.5, 3, 5 or 7.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such species.</exception>
    public static double TimeScale(this Species species) => species switch
    {
        Species.Human => 1,
        Species.Dog => 1.5,
        Species.Rabbit => 3,
        Species.Rat => 5,
        Species.Mouse => 7,
        _ => throw new ArgumentOutOfRangeException(nameof(species), "There is no such species."),
    };

    /// <summary>The lowest sample rate, in Hz, at which its beats can be found.</summary>
    public static double MinSampleRate(this Species species) => EcgSignal.MinSampleRate * species.TimeScale();

    /// <summary>The shortest interval that counts as a pause, in seconds.</summary>
    public static double PauseSeconds(this Species species) => HumanPauseSeconds / species.TimeScale();

    /// <summary>"human", "dog", "rabbit", "rat" or "mouse".</summary>
    public static string ToName(this Species species) => species.ToString().ToLowerInvariant();
}
