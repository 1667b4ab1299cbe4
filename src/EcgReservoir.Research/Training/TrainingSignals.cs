namespace EcgReservoir.Research.Training;

/// <summary>What a detector learns from, kept by record so that a held-out record takes all of its leads with it.</summary>
/// <param name="Leads">The leads of each record.</param>
/// <param name="Noise">Signals that belong to no record.</param>
internal sealed record TrainingSignals(IReadOnlyList<LabelledRecord[]> Leads, IReadOnlyList<LabelledRecord> Noise)
{
    public LabelledRecord[] Of(Func<int, bool> takesRecord) =>
        [.. Leads.Where((_, index) => takesRecord(index)).SelectMany(leads => leads), .. Noise];
}
