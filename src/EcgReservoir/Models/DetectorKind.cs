using EcgReservoir.Numerics;

namespace EcgReservoir.Models;

/// <summary>One kind of detector and its options by name, for a settings page or a command line.</summary>
public abstract class DetectorKind
{
    private protected DetectorKind()
    {
    }

    /// <summary>The name that detectors of this kind have, such as "esn".</summary>
    public abstract string Name { get; }

    /// <summary>One line for help texts.</summary>
    public abstract string Summary { get; }

    /// <summary>Whether it learns from labelled records, and so ships with a model.</summary>
    public abstract bool NeedsTraining { get; }

    /// <summary>Its options record, with every default.</summary>
    public abstract DetectorOptions DefaultOptions { get; }

    /// <summary>The properties of that record.</summary>
    public IReadOnlyList<OptionField> Options => Table.Fields;

    internal abstract OptionTable Table { get; }

    /// <summary>Finds an option by any spelling of its name: "input-gain", "input_gain" or "InputGain".</summary>
    /// <exception cref="ArgumentException">There is no such option; the message lists those that exist.</exception>
    public OptionField OptionNamed(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Table.Named(name);
    }

    /// <summary>Makes options from names and values in text. The others keep their defaults.</summary>
    /// <exception cref="ArgumentException">A name is unknown or a value is wrong; the message gives the valid choices.</exception>
    public DetectorOptions ParseOptions(IEnumerable<KeyValuePair<string, string>> settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        DetectorOptions options = Table.With(DefaultOptions, settings);
        CheckTogether(options, property => Table.Named(property).Name);
        return options;
    }

    internal BeatDetector Train(DetectorOptions options, IReadOnlyList<LabelledRecord> records, Work work)
    {
        Validate(options);
        if (!NeedsTraining)
        {
            return Assemble(options, [], new ModelWeights());
        }

        if (records.Count == 0)
        {
            throw new ArgumentException($"The {Name} detector has to be trained on at least one labelled record.");
        }

        ModelWeights weights = FitWeights(options, records, work);
        work.Report(1);
        return Assemble(options, [.. records.Select(record => record.Name).Distinct()], weights);
    }

    /// <summary>Makes a detector from weights that were just fitted.</summary>
    internal BeatDetector Assemble(DetectorOptions options, IReadOnlyList<string> trainingRecords, ModelWeights weights) =>
        Build(new DetectorModel(new ModelInfo(Name, options, trainingRecords, ModelInfo.CurrentLibraryVersion), weights));

    /// <summary>Throws an <see cref="ArgumentException"/> that names the first wrong option and its valid values.</summary>
    internal void Validate(DetectorOptions options)
    {
        Table.Validate(options);
        CheckTogether(options, property => property);
    }

    /// <summary>The same model with other values for the options that training does not depend on.</summary>
    internal BeatDetector Adjust(DetectorModel model, DetectorOptions options)
    {
        Validate(options);
        ModelInfo info = model.Info;
        bool NeedsRetraining(OptionField field) => !field.IsAdjustable && field.Format(options) != field.Format(info.Options);
        if (NeedsTraining && Options.FirstOrDefault(NeedsRetraining) is { } fixedByTraining)
        {
            string[] adjustable = [.. Options.Where(field => field.IsAdjustable).Select(field => field.PropertyName)];
            throw new ArgumentException(
                $"The option '{fixedByTraining.PropertyName}' cannot be changed without training. "
                + (adjustable.Length > 0 ? $"These can: {string.Join(", ", adjustable)}." : $"No option of {Name} can."),
                nameof(options));
        }

        return Build(model with { Info = new ModelInfo(Name, options, info.TrainingRecords, info.LibraryVersion) });
    }

    internal abstract BeatDetector Build(DetectorModel model);

    private protected abstract string? ConflictIn(DetectorOptions options, Func<string, string> nameOf);

    private protected abstract ModelWeights FitWeights(DetectorOptions options, IReadOnlyList<LabelledRecord> records, Work work);

    private void CheckTogether(DetectorOptions options, Func<string, string> nameOf)
    {
        if (ConflictIn(options, nameOf) is { } conflict)
        {
            throw new ArgumentException(conflict);
        }
    }
}
