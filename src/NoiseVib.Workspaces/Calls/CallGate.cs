using System.Diagnostics.CodeAnalysis;
using NoiseVib.Threading;

namespace NoiseVib.Workspaces.Calls;

/// <summary>
/// Lets calls through one at a time, and gives a cancelled caller its thread back at once. The work itself stops at
/// its next checkpoint, and keeps the gate until it has: a call into GDAL or Skia cannot be interrupted.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never used holds nothing.")]
internal sealed class CallGate
{
    /// <summary>As large as a main thread's on Linux. Other systems give further threads far less.</summary>
    private const int StackBytes = 8 << 20;

    /// <summary>How long a cancelled caller waits for the work to tidy up, which is usually enough.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(30);

    private readonly SemaphoreSlim turn = new(1, 1);

    public T Run<T>(Func<T> work, CancellationToken token)
    {
        turn.Wait(token);
        if (!token.CanBeCanceled)
            return RunAndRelease(work, token);

        var outcome = new TaskCompletionSource<T>();
        void Work()
        {
            try
            {
                outcome.SetResult(RunAndRelease(work, token));
            }
            catch (Exception fault)
            {
                outcome.SetException(fault);
            }
        }

        // A foreground thread, so that a program does not end while results are half moved into place.
        var thread = new Thread(Work, StackBytes) { IsBackground = false, Name = "NoiseVib workspace" };
        thread.Start();
        try
        {
            Task.WaitAny([outcome.Task], token);
        }
        catch (OperationCanceledException)
        {
            if (!thread.Join(Grace) || !outcome.Task.IsCompletedSuccessfully)
                throw;
        }
        return outcome.Task.GetAwaiter().GetResult();
    }

    private T RunAndRelease<T>(Func<T> work, CancellationToken token)
    {
        try
        {
            return Cancellation.Run(work, token);
        }
        finally
        {
            turn.Release();
        }
    }
}
