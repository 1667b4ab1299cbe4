namespace EcgReservoir;

/// <summary>Why an <see cref="EcgDataException"/> was thrown, for a program to act on. Later releases may add reasons.</summary>
public enum EcgDataReason
{
    /// <summary>The code that threw gave no reason. This library always gives one.</summary>
    Unspecified,

    /// <summary>A file or folder is not there. It may be one that belongs to the recording, such as a WFDB signal file.</summary>
    NotFound,

    /// <summary>The path leads to something that cannot be opened: a locked or forbidden file, a folder or a pipe.</summary>
    CannotOpen,

    /// <summary>The content is not of a format that this call reads.</summary>
    UnknownFormat,

    /// <summary>The format is known, but this form of it is not read, such as a table with its newest row first.</summary>
    Unsupported,

    /// <summary>The content breaks the rules of its format, or contradicts itself.</summary>
    Damaged,

    /// <summary>The data ends before it should.</summary>
    CutShort,

    /// <summary>The file or the chosen lead holds no samples.</summary>
    NoSamples,

    /// <summary>The file states no sample rate, or two that disagree. Give <c>EcgReadOptions.SampleRate</c>.</summary>
    RateMissing,

    /// <summary>The lead's rate is not one that an ECG may have. Choose another lead, or give the true rate.</summary>
    RateOutOfRange,

    /// <summary>No signal has the name or index in <c>EcgReadOptions.Lead</c>.</summary>
    LeadNotFound,

    /// <summary>Several signals could be the ECG. Give <c>EcgReadOptions.Lead</c>.</summary>
    LeadAmbiguous,

    /// <summary>A size, a count or a gap in time is beyond a limit of the readers.</summary>
    BeyondLimit,

    /// <summary>The model needs a later release of this library.</summary>
    LaterRelease,

    /// <summary>The training records lack the beats that the detector learns from.</summary>
    UnfitForTraining,
}
