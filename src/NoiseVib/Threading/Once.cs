namespace NoiseVib.Threading;

/// <summary>
/// A value that is made on first use, by one thread. Unlike <see cref="Lazy{T}"/> it keeps no exception, so work that
/// was cancelled is done again by the next caller.
/// </summary>
internal sealed class Once<T>(Func<T> make)
{
    private T value = default!;
    private bool isMade;
    private object? gate;

    public bool IsValueCreated => Volatile.Read(ref isMade);

    public T Value => LazyInitializer.EnsureInitialized(ref value, ref isMade, ref gate, make);
}
