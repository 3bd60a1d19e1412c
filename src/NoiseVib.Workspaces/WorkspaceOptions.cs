namespace NoiseVib.Workspaces;

/// <summary>How a <see cref="Workspace"/> computes.</summary>
public sealed record WorkspaceOptions
{
    /// <summary>How many threads a call uses, from 1 to 1,024; all cores unless set. No result depends on it.</summary>
    public int Threads
    {
        get;
        init =>
            field = value is >= 1 and <= 1024
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), value, "Threads must be from 1 to 1,024.");
    } = Environment.ProcessorCount;

    /// <summary>A quick preview, with large cells and no reflections or lateral paths. Its files say so.</summary>
    public bool Draft { get; init; }
}
