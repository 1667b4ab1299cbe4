namespace EcgReservoir.IO;

/// <summary>Turns beats that were checked into the bytes of one <see cref="AnnotationFormat"/>.</summary>
internal interface IBeatEncoder
{
    /// <param name="beat">The beat.</param>
    /// <param name="position">Its R peak to a fraction of a sample, for a format that can hold that.</param>
    void Write(Beat beat, double position);

    /// <summary>Writes what follows the last beat.</summary>
    void Complete();
}
