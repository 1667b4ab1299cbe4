using System.Runtime.ExceptionServices;

namespace EcgReservoir.Numerics;

/// <summary>The threads, progress and cancellation of a long job. Immutable.</summary>
/// <param name="maxThreads">The most threads to use; 0 means every core.</param>
/// <param name="progress">Receives the fraction done, from 0 to 1, on any thread.</param>
/// <param name="cancellation">Stops the job between two items.</param>
public sealed class Work(int maxThreads, IProgress<double>? progress = null, CancellationToken cancellation = default) : IProgress<double>
{
    /// <summary>One thread, no progress, and no way to stop.</summary>
    public static Work SingleThreaded { get; } = new(1);

    /// <summary>The most threads that <see cref="For"/> uses.</summary>
    public int MaxThreads { get; } = maxThreads > 0 ? maxThreads : Environment.ProcessorCount;

    /// <summary>The request to stop.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>The same threads and cancellation, for an inner step that should not move the progress.</summary>
    public Work Quiet => new(MaxThreads, null, cancellation);

    /// <summary>One thread and no progress, for use inside <see cref="For"/>.</summary>
    public Work Serial => new(1, null, cancellation);

    /// <summary>Reports progress from 0 to 1, and throws if the job is to stop.</summary>
    public void Report(double value)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(value);
    }

    /// <summary>A step whose own 0 to 1 covers <paramref name="from"/> to <paramref name="to"/> of this job.</summary>
    public Work Part(double from, double to) =>
        new(MaxThreads, progress is null ? null : new PartProgress(progress, from, to), cancellation);

    /// <summary>Runs the items in parallel and reports progress. An item's exception comes out as itself.</summary>
    public void For(int count, Action<int> body)
    {
        int next = -1;
        int done = 0;
        void Drain(ParallelLoopState? loop)
        {
            for (int item; loop?.IsExceptional != true && (item = Interlocked.Increment(ref next)) < count;)
            {
                cancellation.ThrowIfCancellationRequested();
                body(item);
                progress?.Report((double)Interlocked.Increment(ref done) / count);
            }
        }

        int threads = Math.Min(MaxThreads, count);
        if (threads <= 1)
        {
            Drain(null);
            return;
        }

        try
        {
            Parallel.For(0, threads, (_, loop) => Drain(loop));
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }

    /// <summary>Maps the items in parallel and keeps their order, so that results do not depend on the thread count.</summary>
    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> map)
    {
        var results = new TResult[items.Count];
        For(items.Count, index => results[index] = map(items[index]));
        return results;
    }

    private sealed class PartProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(from + ((to - from) * value));
    }
}
