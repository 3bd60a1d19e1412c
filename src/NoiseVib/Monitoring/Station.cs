using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Monitoring;

/// <summary>A monitor in its place.</summary>
/// <param name="Id">Its name in the readings.</param>
/// <param name="Premises">Whose limits hold, and where noise is predicted.</param>
/// <param name="Place">What distances are measured to.</param>
internal sealed record Station(string Id, AssessmentTarget Premises, Geometry Place)
{
    /// <summary>The yellow flag, where the project sets it.</summary>
    public Velocity? Alert { get; init; }

    /// <summary>The red flag, where the project sets it.</summary>
    public Velocity? Stop { get; init; }

    public string Where =>
        Premises.Kind == "point"
            ? "a point of its own"
            : $"{Premises.Kind} {Premises.Id}{(Premises.Address.Length > 0 ? $", {Premises.Address}" : "")}";

    /// <summary>At the receiver, the building or the proposed position that has an id, in that order.</summary>
    public static Station? At(string name, string id, Study study, Once<List<MonitorPosition>> proposed) =>
        AssessmentTarget.Find(id, study) is { } target ? new(name, target, target.Geometry)
        : proposed.Value.Find(position => position.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) is { } position
            ? new(name, AssessmentTarget.Of(position.Building), position.Place)
        : null;

    /// <summary>The limits on PPV that the monitor has apart from the criteria: its own, or the survey limit where nothing else guards the structure.</summary>
    public IEnumerable<Rule> OwnRules(Study study)
    {
        static Rule Of(string set, MonitorAction flag, Velocity ppv) =>
            new(
                set,
                $"PPV, {(flag == MonitorAction.Stop ? "red" : "yellow")} flag",
                Measure.Ppv,
                new() { Figure = new(ppv.MetresPerSecond, ppv.MetresPerSecond) }
            )
            {
                IsDamage = true,
                Flag = flag,
            };
        if (Alert is { } alert)
            yield return Of("monitoring", MonitorAction.Alert, alert);
        if (Stop is { } stop)
            yield return Of("monitoring", MonitorAction.Stop, stop);
        else if (Alert is null && !Guards(study.Rules, study).Any())
            yield return Of("the survey limit", MonitorAction.Stop, study.Survey.Ppv);
    }

    /// <summary>The yellow and red flags in m/s. As for a proposed monitor, they are the lowest that any machine is held to.</summary>
    public (double Alert, double Stop, string Basis) Flags(Study study)
    {
        var guards = Guards(study.Rules.Concat(OwnRules(study)), study).ToList();
        double stop = guards
            .Where(each => each.Rule.Flag != MonitorAction.Alert)
            .Select(each => each.Limit)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        double alert = guards
            .Where(each => each.Rule.Flag == MonitorAction.Alert && each.Limit < stop)
            .Select(each => each.Limit)
            .DefaultIfEmpty(study.Monitors.Alert * stop)
            .Min();
        return (alert, stop, string.Join(", ", guards.Select(each => each.Rule.Set).Distinct()));
    }

    private IEnumerable<(Rule Rule, double Limit)> Guards(IEnumerable<Rule> rules, Study study) =>
        from rule in rules
        where
            rule.Measure == Measure.Ppv
            && (rule.IsDamage || rule.Flag != MonitorAction.None)
            && (study.Machines.Any(rule.Counts) || study.Machines.All(rule.Machines.Counts))
        let limit = rule.LimitFor(Premises.Occupancy).Value
        where limit is not null
        select (rule, limit.GetValueOrDefault());
}
