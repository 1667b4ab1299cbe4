namespace EcgReservoir.IO.Wfdb;

/// <summary>Where the files that a header names are kept.</summary>
internal interface IRecordFiles
{
    /// <summary>The path of a file that a header names, for <see cref="Open"/> and for messages.</summary>
    string Beside(WfdbHeader header, string fileName);

    /// <summary>Opens a file anew. Messages call it a <paramref name="kind"/>, such as "signal file".</summary>
    InputStream Open(string path, string kind);
}
