namespace EcgReservoir.IO;

/// <summary>Turns beats that were checked into the bytes of one <see cref="AnnotationFormat"/>.</summary>
internal interface IBeatEncoder
{
    void Write(Beat beat);

    /// <summary>Writes what follows the last beat.</summary>
    void Complete();
}
