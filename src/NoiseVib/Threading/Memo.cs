using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace NoiseVib.Threading;

/// <summary>Keeps the values of an object's properties, each made once on first use. Threads may share it.</summary>
internal sealed class Memo
{
    private readonly ConcurrentDictionary<string, Once<object>> values = new();

    public T Get<T>(Func<T> make, [CallerMemberName] string property = "")
        where T : class => (T)values.GetOrAdd(property, static (_, first) => new Once<object>(first), make).Value;
}
