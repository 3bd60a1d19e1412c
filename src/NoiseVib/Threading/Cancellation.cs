namespace NoiseVib.Threading;

/// <summary>
/// The token of the call in progress. It flows to every thread that the call starts, so a reader or an index deep in
/// the engine can stop without each method between taking a token.
/// </summary>
internal static class Cancellation
{
    private static readonly AsyncLocal<CancellationToken> Current = new();

    public static CancellationToken Token => Current.Value;

    /// <summary>Call this at least every few milliseconds in a loop that can run long.</summary>
    public static void ThrowIfRequested() => Current.Value.ThrowIfCancellationRequested();

    /// <summary>Runs work under a token.</summary>
    public static T Run<T>(Func<T> work, CancellationToken token)
    {
        var outer = Current.Value;
        Current.Value = token;
        try
        {
            token.ThrowIfCancellationRequested();
            return work();
        }
        finally
        {
            Current.Value = outer;
        }
    }
}
