namespace EcgReservoir.Research.Reproduction;

/// <summary>Every study, in the order in which <c>reproduce all</c> runs them.</summary>
internal static class Studies
{
    public static IReadOnlyList<IStudy> All { get; } =
    [
        new Delay.DelayStudy(),
        new Esn.EsnStudy(),
        new Ssnn.SsnnStudy(),
        new Lsm.LsmStudy(),
        new Platanh.PlatanhStudy(),
        new Adaptive.AdaptiveStudy(),
        new Memory.MemoryStudy(),

        // The comparison stays last.
        new Comparison.ComparisonStudy(),
    ];
}
