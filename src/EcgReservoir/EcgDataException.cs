namespace EcgReservoir;

/// <summary>A recording, annotation file or model cannot be used. The message names the file, the cause and the remedy.</summary>
public sealed class EcgDataException : IOException
{
    /// <summary>Creates the exception with a sentence fit to show to a user.</summary>
    public EcgDataException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>The cause as a code. Act on this, since the message's wording may change.</summary>
    public EcgDataReason Reason { get; init; }
}
