namespace NoiseVib.Gis.Text;

/// <summary>The input is at fault. Each mistake names its file, its cause and its fix.</summary>
internal sealed class InputException(params IReadOnlyList<string> mistakes) : Exception(string.Join('\n', mistakes))
{
    public IReadOnlyList<string> Mistakes => mistakes;
}

/// <summary>Collects mistakes, so that the user hears of them all at once.</summary>
internal sealed class MistakeList
{
    private const int Most = 50;

    private readonly List<string> found = [];

    public bool Any => found.Count > 0;

    /// <summary>Reads one part; if it is wrong, notes that and gives the stand-in, so that reading can go on.</summary>
    public T Try<T>(Func<T> read, T standIn)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            found.AddRange(fault.Mistakes);
            return standIn;
        }
    }

    public void Try(Action read) =>
        Try(
            () =>
            {
                read();
                return 0;
            },
            0
        );

    public void Add(InputException fault) => found.AddRange(fault.Mistakes);

    public void ThrowIfAny()
    {
        string[] all = [.. found.Distinct()];
        if (all.Length > 0)
            throw new InputException(all.Length > Most ? [.. all[..Most], $"... and {all.Length - Most} more."] : all);
    }
}
