using NoiseVib.Equipment;

namespace NoiseVib.Criteria;

/// <summary>The machines that a limit counts: those of any of some kinds.</summary>
/// <param name="Names">The kinds: those of <see cref="Standard"/>, or a criteria set's own.</param>
/// <param name="Kinds">The catalogue types in each of the set's own kinds.</param>
internal sealed record MachineFilter(
    IReadOnlyList<string> Names,
    IReadOnlyDictionary<string, IReadOnlySet<string>> Kinds
)
{
    public static IReadOnlyList<string> Standard { get; } = ["all", "impact", "non-impact", "transient", "continuous"];

    public static MachineFilter All { get; } = new(["all"], new Dictionary<string, IReadOnlySet<string>>());

    public bool Counts(Machine machine) =>
        Names.Any(name =>
            name switch
            {
                "all" => true,
                "impact" => machine.IsImpact,
                "non-impact" => !machine.IsImpact,
                "transient" => machine.Vibration is { IsTransient: true },
                "continuous" => machine.Vibration is not { IsTransient: true },
                _ => machine.Kind.Length > 0 ? machine.Kind == name : Kinds[name].Contains(machine.Type),
            }
        );
}
