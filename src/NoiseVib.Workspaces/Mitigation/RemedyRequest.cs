using NoiseVib.Assessment;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>What remedies are sought, and for whom. An empty list means all.</summary>
internal sealed record RemedyRequest
{
    public static IReadOnlyList<string> AllKinds { get; } = ["wall", "quiet", "minutes", "setback", "energy", "siting"];

    public IReadOnlyList<string> Kinds { get; init; } = [];

    public IReadOnlyList<string> Phases { get; init; } = [];

    /// <summary>The ids of receivers and buildings.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    /// <summary>The machines to find a place for; with none, each that stands at one point.</summary>
    public IReadOnlyList<string> Machines { get; init; } = [];

    /// <summary>The most to take off one machine, in dB.</summary>
    public double MaxReduction { get; init; } = 30;

    public WallRequest Wall { get; init; } = new();

    /// <summary>The results folder; null for the usual one.</summary>
    public string? Folder { get; init; }

    public bool Seeks(string kind) => Kinds.Count == 0 || Kinds.Contains(kind);

    public bool IsFor(AssessmentTarget target) => Targets.Count == 0 || Targets.Contains(target.Id);
}
