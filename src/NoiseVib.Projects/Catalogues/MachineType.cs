using NoiseVib.Units;

namespace NoiseVib.Projects.Catalogues;

/// <summary>What a <c>type</c> gives a machine. Its noise, vibration and usage may come from three entries.</summary>
internal sealed record MachineType(
    string Name,
    CatalogueEntry? Noise,
    CatalogueEntry? Vibration,
    CatalogueEntry? Usage,
    Length? Height,
    bool IsImpact
)
{
    /// <summary>Whether no catalogue has it, so that all its figures are those of a like machine.</summary>
    public bool IsStandIn { get; init; }
}
