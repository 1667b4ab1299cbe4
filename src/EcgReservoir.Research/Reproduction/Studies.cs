using EcgReservoir.Research.Reproduction.Adaptive;
using EcgReservoir.Research.Reproduction.Comparison;
using EcgReservoir.Research.Reproduction.Delay;
using EcgReservoir.Research.Reproduction.Esn;
using EcgReservoir.Research.Reproduction.Lsm;
using EcgReservoir.Research.Reproduction.Memory;
using EcgReservoir.Research.Reproduction.Platanh;
using EcgReservoir.Research.Reproduction.Ssnn;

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
