using System.Runtime.ExceptionServices;

namespace NoiseVib.Threading;

/// <summary>
/// Shares numbered jobs among threads. Each job must write only its own results, so that their order cannot matter.
/// </summary>
internal sealed record Workers(int Threads, Action<double>? Progress = null)
{
    public static Workers All => new(Environment.ProcessorCount);

    /// <summary>Runs the jobs, and gives each thread's state.</summary>
    public TState[] Run<TState>(int jobs, Func<TState> newState, Action<TState, int> job)
    {
        var states = new TState[Math.Clamp(jobs, 1, Threads)];
        int lastTaken = -1;
        int done = 0;
        var options = new ParallelOptions { MaxDegreeOfParallelism = Threads };
        try
        {
            Parallel.For(0, states.Length, options, (thread, loop) =>
            {
                var state = newState();
                states[thread] = state;
                while (!loop.IsExceptional)
                {
                    int number = Interlocked.Increment(ref lastTaken);
                    if (number >= jobs)
                        break;
                    Cancellation.ThrowIfRequested();
                    job(state, number);
                    Progress?.Invoke((double)Interlocked.Increment(ref done) / jobs);
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
        return states;
    }

    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> job)
    {
        var results = new TResult[items.Count];
        Run(items.Count, () => 0, (_, i) => results[i] = job(items[i]));
        return results;
    }
}
