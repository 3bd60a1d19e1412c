using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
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
    private static readonly Length ReferenceDistance = Length.FromFeet(50);

    public Length? Setback => Vibration is { } vibration ? Machine.Vibration?.DistanceTo(vibration.Limit) : null;

    public static IEnumerable<Specification> Compute(Study study, IEnumerable<Phase> phases)
    {
        var damageLimits = DamageLimits(study);
        (Velocity, string)? VibrationLimit(Machine machine)
        {
            if (machine.Vibration is null)
                return null;
            foreach (var (rule, limit) in damageLimits)
            {
                if (rule.Counts(machine))
                    return (Velocity.FromMetresPerSecond(limit), rule.Set);
            }
            return (study.Survey.Ppv, "survey limit");
        }
        return from phase in phases
            from machine in phase.Machines
            select new Specification(phase, machine, EmissionLimit(machine, study), VibrationLimit(machine));
    }

    /// <summary>Each damage rule's lowest limit at any building or receiver, in m/s, the strictest first.</summary>
    private static List<(Rule Rule, double Limit)> DamageLimits(Study study)
    {
        List<Occupancy> occupancies =
        [
            .. study
                .Scene.Buildings.Select(building => building.Occupancy)
                .Concat(study.Receivers.Select(receiver => receiver.Occupancy))
                .Distinct(),
        ];
        var limits = new List<(Rule Rule, double Limit)>();
        foreach (var rule in Survey.DamageRules(study))
        {
            // Where a building's limit is not known, the rule's lowest stands for it.
            double? lowest = occupancies
                .Select(rule.LimitFor)
                .Where(limit => !limit.IsExempt)
                .DefaultIfEmpty()
                .Min(limit => limit.Value ?? rule.Cases().Min(found => (double?)found.Value));
            if (lowest is not null)
                limits.Add((rule, lowest.Value));
        }
        return [.. limits.OrderBy(each => each.Limit)];
    }

    /// <summary>The level that was modelled, unless the criteria allow less.</summary>
    private static (double, string)? EmissionLimit(Machine machine, Study study)
    {
        if (machine.Noise is not { } noise)
            return null;
        double modelled = noise.LevelAt(ReferenceDistance);

        bool Applies(Rule rule) =>
            rule.Measure == Measure.Emission
            && rule.Counts(machine)
            && machine.Schedule.During(rule.Hours, study.Holidays).Any();
        double LimitAtReference(Rule rule) =>
            (rule.LimitFor(machine).Value ?? double.PositiveInfinity) + modelled - noise.LevelAt(rule.Distance);
        return study
            .Rules.Where(Applies)
            .Select(rule => (Level: LimitAtReference(rule), Basis: rule.Set))
            .Prepend((Level: modelled, Basis: "as modelled"))
            .MinBy(each => Math.Round(each.Level, 2));
    }
}
