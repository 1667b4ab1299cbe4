using System.Diagnostics.CodeAnalysis;
using EcgReservoir.Numerics;

namespace EcgReservoir.Models;

/// <summary>How one kind of detector is trained and rebuilt from a saved model, with its options typed.</summary>
internal abstract class DetectorKind<[DynamicallyAccessedMembers(OptionTable.MembersUsed)] TOptions> : DetectorKind
    where TOptions : DetectorOptions, new()
{
    private readonly Lazy<OptionTable> _table = new(() => new OptionTable(typeof(TOptions)));

    public sealed override DetectorOptions DefaultOptions => new TOptions();

    internal sealed override OptionTable Table => _table.Value;

    internal sealed override BeatDetector Build(DetectorModel model) => Build((TOptions)model.Info.Options, model);

    private protected sealed override string? ConflictIn(DetectorOptions options, Func<string, string> nameOf) =>
        Conflict((TOptions)options, nameOf);

    private protected sealed override ModelWeights FitWeights(DetectorOptions options, IReadOnlyList<LabelledRecord> records, Work work) =>
        Fit((TOptions)options, records, work);

    /// <summary>A sentence about options that are each in range but do not fit together; null if they do.</summary>
    /// <param name="options">The options.</param>
    /// <param name="nameOf">Turns a property's name into the one that the caller knows it by.</param>
    protected virtual string? Conflict(TOptions options, Func<string, string> nameOf) => null;

    /// <summary>Learns the weights. Kinds that need no training leave this alone.</summary>
    protected virtual ModelWeights Fit(TOptions options, IReadOnlyList<LabelledRecord> records, Work work) => new();

    protected abstract BeatDetector Build(TOptions options, DetectorModel model);
}
