namespace EcgReservoir;

/// <summary>One label for a whole short recording, as the PhysioNet/CinC Challenge 2017 gives them.</summary>
public enum StripLabel
{
    /// <summary>There is none: the record's beats are its labels.</summary>
    None,

    /// <summary>Sinus rhythm with no ectopic beat.</summary>
    Normal,

    /// <summary>Atrial fibrillation.</summary>
    AtrialFibrillation,

    /// <summary>Readable, with any other rhythm.</summary>
    OtherRhythm,

    /// <summary>Too noisy to read.</summary>
    TooNoisy,
}
