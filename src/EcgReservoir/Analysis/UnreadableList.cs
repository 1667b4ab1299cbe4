namespace EcgReservoir.Analysis;

/// <summary>A recording's unreadable stretches: all are counted, and the first are kept, so that memory stays bounded.</summary>
internal sealed class UnreadableList
{
    public const int MaxListed = 10_000;

    private readonly List<UnreadableStretch> _listed = [];

    public long Count { get; private set; }

    /// <summary>At most <see cref="MaxListed"/> stretches, in time order.</summary>
    public IReadOnlyList<UnreadableStretch> Listed => _listed;

    public void Add(IReadOnlyList<UnreadableStretch> stretches)
    {
        for (int i = 0; i < stretches.Count; i++)
        {
            Add(stretches[i]);
        }
    }

    private void Add(UnreadableStretch stretch)
    {
        // Noise is reported later than the dead stretches around it, and in pieces when it lasts.
        int at = _listed.Count;
        while (at > 0 && _listed[at - 1].Range.Start > stretch.Range.Start)
        {
            at--;
        }

        if (at > 0 && _listed[at - 1] is var before && before.Range.End == stretch.Range.Start && before.Cause == stretch.Cause)
        {
            _listed[at - 1] = before with { Range = before.Range with { End = stretch.Range.End } };
        }
        else if (++Count <= MaxListed)
        {
            _listed.Insert(at, stretch);
        }
    }
}
