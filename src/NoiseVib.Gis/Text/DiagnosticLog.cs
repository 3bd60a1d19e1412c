namespace NoiseVib.Gis.Text;

/// <summary>All that was read, assumed or found doubtful, for the terminal and for <c>run.json</c>.</summary>
internal sealed class DiagnosticLog
{
    private readonly List<string> warnings = [];
    private readonly List<string> notices = [];

    /// <summary>Things that may make the results wrong.</summary>
    public IReadOnlyList<string> Warnings => CopyOf(warnings);

    /// <summary>Choices made for the user.</summary>
    public IReadOnlyList<string> Notices => CopyOf(notices);

    public List<LayerTally> Layers { get; private init; } = [];

    public InputFiles Files { get; private init; } = new();

    public void Warn(string text) => Add(warnings, text);

    public void Notice(string text) => Add(notices, text);

    /// <summary>A log that starts as this one, and whose later messages are its own.</summary>
    public DiagnosticLog Fork()
    {
        var fork = new DiagnosticLog { Layers = Layers, Files = Files };
        fork.AddMessages(this);
        return fork;
    }

    public void AddMessages(DiagnosticLog other)
    {
        foreach (string warning in other.Warnings)
            Warn(warning);
        foreach (string notice in other.Notices)
            Notice(notice);
    }

    /// <summary>Another thread may add to the list while the caller reads it.</summary>
    private static string[] CopyOf(List<string> list)
    {
        lock (list)
            return [.. list];
    }

    private static void Add(List<string> list, string text)
    {
        lock (list)
        {
            if (!list.Contains(text))
                list.Add(text);
        }
    }
}
