namespace NoiseVib.Gis.Text;

/// <summary>All that was read, assumed or found doubtful, for the terminal and for <c>run.json</c>.</summary>
internal sealed class DiagnosticLog
{
    private readonly List<string> warnings = [];
    private readonly List<string> notices = [];

    /// <summary>Things that may make the results wrong.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Choices made for the user.</summary>
    public IReadOnlyList<string> Notices => notices;

    public List<LayerTally> Layers { get; } = [];

    public InputFiles Files { get; } = new();

    public void Warn(string text) => Add(warnings, text);

    public void Notice(string text) => Add(notices, text);

    private static void Add(List<string> list, string text)
    {
        lock (list)
        {
            if (!list.Contains(text))
                list.Add(text);
        }
    }
}
