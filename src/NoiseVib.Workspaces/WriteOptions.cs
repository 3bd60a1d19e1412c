namespace NoiseVib.Workspaces;

/// <summary>What <see cref="Workspace.Write"/> writes, and where.</summary>
public sealed record WriteOptions
{
    /// <summary>The results folder; <c>out</c> beside the project file unless set.</summary>
    public string? Folder { get; init; }

    /// <summary>Only these parts. With none: all of them or, for a draft, the grids, zones and figures.</summary>
    public IReadOnlyList<ResultPart> Parts
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(value))];
    } = [];

    /// <summary>Only these phases; with none, all of them.</summary>
    public IReadOnlyList<string> Phases
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(value))];
    } = [];

    /// <summary>Whether a basemap's tiles may be fetched from their server. Nothing else uses the network.</summary>
    public bool Online { get; init; }

    /// <summary>Whether to compute everything again, even where it is known already.</summary>
    public bool Fresh { get; init; }

    /// <summary>Whether the limits are judged even if no part needs them.</summary>
    internal bool IsVerdictWanted { get; init; }
}
