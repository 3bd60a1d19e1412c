using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Mitigation;

/// <summary>What a contract must ask of one machine for the predictions to hold.</summary>
/// <param name="Phase">Its phase.</param>
/// <param name="Machine">The machine.</param>
/// <param name="Emission">The most that it may give at 50 ft at full power, in dBA, and where that comes from.</param>
/// <param name="Vibration">The limit that sets its setback, and where that comes from.</param>
internal sealed record Specification(
    Phase Phase,
    Machine Machine,
    (double Level, string Basis)? Emission,
    (Velocity Limit, string Basis)? Vibration
)
{
    private static readonly Length Reference = Length.FromFeet(50);

    public Length? Setback => Vibration is var (limit, _) ? Machine.Vibration?.DistanceTo(limit) : null;

    public static IEnumerable<Specification> Of(Study study, IEnumerable<Phase> phases)
    {
        var occupancies = study
            .Scene.Buildings.Select(building => building.Occupancy)
            .Concat(study.Receivers.Select(receiver => receiver.Occupancy))
            .Distinct()
            .ToList();
        // Where a building's limit is not known, the rule's lowest stands for it.
        var strictest = Survey
            .DamageRules(study)
            .Select(rule =>
                (
                    Rule: rule,
                    Limit: occupancies
                        .Select(rule.LimitFor)
                        .Where(limit => !limit.IsExempt)
                        .DefaultIfEmpty()
                        .Min(limit => limit.Value ?? rule.Cases().Min(found => (double?)found.Value))
                )
            )
            .OrderBy(each => each.Limit)
            .ToList();
        return phases.SelectMany(phase =>
            phase.Machines.Select(machine => new Specification(
                phase,
                machine,
                EmissionOf(machine, study),
                machine.Vibration is null ? null
                    : strictest.Find(each => each.Limit is not null && each.Rule.Counts(machine))
                        is ({ } rule, { } limit)
                        ? (Velocity.FromMetresPerSecond(limit), rule.Set)
                    : (study.Survey.Ppv, "survey limit")
            ))
        );
    }

    /// <summary>The level that was modelled, unless the criteria allow less.</summary>
    private static (double, string)? EmissionOf(Machine machine, Study study) =>
        machine.Noise is not { } noise
            ? null
            : study
                .Rules.Where(rule =>
                    rule.Measure == Measure.Emission
                    && rule.Counts(machine)
                    && machine.Schedule.During(rule.Hours, study.Holidays).Any()
                )
                .Select(rule =>
                    (
                        Level: (rule.LimitFor(machine).Value ?? double.PositiveInfinity)
                            + noise.LevelAt(Reference)
                            - noise.LevelAt(rule.Distance),
                        rule.Set
                    )
                )
                .Prepend((noise.LevelAt(Reference), "as modelled"))
                .MinBy(each => Math.Round(each.Item1, 2));
}
