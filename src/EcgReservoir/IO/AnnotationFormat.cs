namespace EcgReservoir.IO;

/// <summary>The forms in which beats can be written.</summary>
public enum AnnotationFormat
{
    /// <summary>A binary annotation file, which WFDB's tools read. It states the rate, and has no place for scores.</summary>
    Wfdb,

    /// <summary>The columns sample, time_s, class and score, in ASCII with line feeds. Scores keep three decimals.</summary>
    Csv,
}
