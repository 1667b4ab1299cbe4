using EcgReservoir.Detectors;
using EcgReservoir.IO;
using EcgReservoir.Models;

namespace EcgReservoir;

/// <summary>Saves and loads detectors. The file is versioned and checksummed, and every later release opens it.</summary>
public static class ModelFile
{
    /// <summary>The usual end of a model file's name.</summary>
    public const string Extension = ModelFormat.Extension;

    /// <summary>Writes a detector from <see cref="BeatDetectors"/>. The file appears whole or not at all.</summary>
    public static void Save(IBeatDetector detector, string path)
    {
        using var file = new AtomicFile(path);
        Save(detector, file.Stream);
        file.Commit();
    }

    /// <summary>Writes a detector from <see cref="BeatDetectors"/> to a stream, which stays open.</summary>
    public static void Save(IBeatDetector detector, Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        DetectorModel model = BeatDetector.ModelOf(detector);
        destination.Write(ModelFormat.Encode(model, DetectorKinds.Of(model.Info.Options)));
    }

    /// <summary>Reads a saved detector.</summary>
    /// <exception cref="EcgDataException">The file is missing, damaged, not a model, or from a later release.</exception>
    public static IBeatDetector Load(string path)
    {
        if (!File.Exists(path))
        {
            throw Fault.In(EcgDataReason.NotFound, path, "there is no such model file", "check the path");
        }

        using FileStream stream = File.OpenRead(path);
        return DetectorKinds.Load(stream, path);
    }

    /// <summary>Reads a saved detector from the rest of a stream, which stays open.</summary>
    /// <exception cref="EcgDataException">The data is damaged, not a model, or from a later release.</exception>
    public static IBeatDetector Load(Stream source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return DetectorKinds.Load(source, "The stream");
    }

    /// <summary>Tells the options, seed, training records and library version of a detector from this library.</summary>
    public static ModelInfo Describe(IBeatDetector detector) => BeatDetector.ModelOf(detector).Info;
}
