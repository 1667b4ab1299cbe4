namespace EcgReservoir;

/// <summary>Where a detector came from.</summary>
public sealed class ModelInfo
{
    internal ModelInfo(string detector, DetectorOptions options, IReadOnlyList<string> trainingRecords, string libraryVersion)
    {
        Detector = detector;
        Options = options;
        TrainingRecords = trainingRecords;
        LibraryVersion = libraryVersion;
    }

    /// <summary>The kind of detector, such as "esn".</summary>
    public string Detector { get; }

    /// <summary>The options that it was made with, including the seed.</summary>
    public DetectorOptions Options { get; }

    /// <summary>The names of the records that it was trained on; empty if it needs no training.</summary>
    public IReadOnlyList<string> TrainingRecords { get; }

    /// <summary>The version of the library that made it.</summary>
    public string LibraryVersion { get; }

    /// <summary>The version of the library that is running, such as "1.0.0".</summary>
    public static string CurrentLibraryVersion => typeof(ModelInfo).Assembly.GetName().Version!.ToString(3);
}
