namespace EcgReservoir;

/// <summary>The five AAMI EC57 beat classes.</summary>
public enum BeatClass
{
    /// <summary>N: a normal or bundle branch block beat.</summary>
    Normal,

    /// <summary>S: a supraventricular ectopic beat (SVEB).</summary>
    Supraventricular,

    /// <summary>V: a ventricular ectopic beat (VEB).</summary>
    Ventricular,

    /// <summary>F: a fusion of a ventricular and a normal beat.</summary>
    Fusion,

    /// <summary>
    /// Q: paced or unclassifiable in a reference. It means "paced" from a detector that also emits <see cref="Ventricular"/>, and
    /// "abnormal, kind not determined" from any other.
    /// </summary>
    Unknown,
}

/// <summary>The letters that tables and files use for <see cref="BeatClass"/>.</summary>
public static class BeatClassExtensions
{
    /// <summary>The AAMI letter: N, S, V, F or Q.</summary>
    public static char ToLetter(this BeatClass beatClass) => "NSVFQ"[(int)beatClass];
}
