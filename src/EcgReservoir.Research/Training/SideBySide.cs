using EcgReservoir.Numerics;

namespace EcgReservoir.Research.Training;

/// <summary>Runs whole trainings two at a time. Much of each uses one thread, and more at once would take too much memory.</summary>
internal static class SideBySide
{
    private const int AtOnce = 2;

    /// <summary>The results are in the order of the items.</summary>
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Work work, Func<TItem, Work, TResult> train)
    {
        var share = new Work(Math.Max(1, work.MaxThreads / AtOnce), null, work.Cancellation);
        return new Work(Math.Min(AtOnce, work.MaxThreads), work, work.Cancellation).Map(items, item => train(item, share));
    }
}
