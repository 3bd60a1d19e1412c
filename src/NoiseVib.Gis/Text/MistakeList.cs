namespace NoiseVib.Gis.Text;

/// <summary>Collects mistakes, so that they can all be reported at once.</summary>
internal sealed class MistakeList
{
    private const int MaxReported = 50;

    private readonly List<string> found = [];

    public bool Any => found.Count > 0;

    /// <summary>Reads one part. If it is wrong, records that and gives the stand-in, so reading can go on.</summary>
    public T Try<T>(Func<T> read, T standIn)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            Add(fault);
            return standIn;
        }
    }

    public void Try(Action read)
    {
        try
        {
            read();
        }
        catch (InputException fault)
        {
            Add(fault);
        }
    }

    public void Add(InputException fault) => found.AddRange(fault.Mistakes);

    public void ThrowIfAny()
    {
        string[] mistakes = [.. found.Distinct()];
        if (mistakes.Length > MaxReported)
            mistakes = [.. mistakes[..MaxReported], $"... and {mistakes.Length - MaxReported} more."];
        if (mistakes.Length > 0)
            throw new InputException(mistakes);
    }
}
