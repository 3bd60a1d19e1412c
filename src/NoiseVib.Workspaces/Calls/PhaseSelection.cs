using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Studies;

namespace NoiseVib.Workspaces.Calls;

/// <summary>Finds phases by name, in any case.</summary>
internal static class PhaseSelection
{
    /// <summary>The phases that are named, in the project's order; all of them if none is.</summary>
    public static IReadOnlyList<Phase> Select(Study study, IReadOnlyList<string> names)
    {
        if (names.Any(name => name is null))
            throw new ArgumentNullException(nameof(names), "A phase's name cannot be null.");
        string[] known = [.. study.Phases.Select(phase => phase.Name)];
        if (names.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            string suggestion = NameSuggester.Suggest(unknown, known);
            throw new BadArgumentException(
                "phase",
                $"there is no phase \"{unknown}\". The project has: {TextFormat.List(known)}.{suggestion}"
            );
        }
        bool IsNamed(Phase phase) => names.Count == 0 || names.Contains(phase.Name, StringComparer.OrdinalIgnoreCase);
        return [.. study.Phases.Where(IsNamed)];
    }
}
