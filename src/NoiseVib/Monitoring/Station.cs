using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Monitoring;

/// <summary>The PPV, in m/s, of a monitor's yellow flag and its red flag, and the criteria that set them.</summary>
internal sealed record FlagLevels(double Alert, double Stop, string Basis);

/// <summary>A monitor in its place.</summary>
/// <param name="Id">Its name in the readings.</param>
/// <param name="Target">Whose limits hold, and where noise is predicted.</param>
/// <param name="Geometry">What distances are measured to.</param>
internal sealed record Station(string Id, AssessmentTarget Target, Geometry Geometry)
{
    /// <summary>The basis of a red flag that neither the criteria nor the monitor set.</summary>
    public const string SurveyLimitBasis = "the survey limit";

    /// <summary>The yellow flag, where the project sets it.</summary>
    public Velocity? Alert { get; init; }

    /// <summary>The red flag, where the project sets it.</summary>
    public Velocity? Stop { get; init; }

    /// <summary>Where it is, in words.</summary>
    public string Description =>
        Target.Kind == "point" ? "a point of its own"
        : Target.Address.Length > 0 ? $"{Target.Kind} {Target.Id}, {Target.Address}"
        : $"{Target.Kind} {Target.Id}";

    /// <summary>A station at the receiver, the building or the proposed position with an id, in that order.</summary>
    public static Station? At(string name, string id, Study study, Once<List<MonitorPosition>> proposed)
    {
        if (AssessmentTarget.Find(id, study) is { } target)
            return new Station(name, target, target.Geometry);
        if (proposed.Value.Find(each => each.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) is { } position)
            return new Station(name, AssessmentTarget.Of(position.Building), position.Place);
        return null;
    }

    /// <summary>False for a rule that is only for kinds of machine that the study does not have.</summary>
    public static bool AppliesToWork(Rule rule, Study study) =>
        study.Machines.Any(rule.Counts) || study.Machines.All(rule.Machines.Counts);

    /// <summary>
    /// The limits on PPV that the monitor has apart from the criteria: its own flags, or the survey limit where no
    /// other limit protects the structure.
    /// </summary>
    public IEnumerable<Rule> OwnRules(Study study)
    {
        if (Alert is { } alert)
            yield return FlagRule("monitoring", MonitorAction.Alert, alert);
        if (Stop is { } stop)
            yield return FlagRule("monitoring", MonitorAction.Stop, stop);
        else if (Alert is null && !DamageLimits(study.Rules, study).Any())
            yield return FlagRule(SurveyLimitBasis, MonitorAction.Stop, study.Survey.Ppv);
    }

    /// <summary>As for a proposed monitor, the flags are the lowest that any machine is held to.</summary>
    public FlagLevels FindFlagLevels(Study study)
    {
        var limits = DamageLimits(study.Rules.Concat(OwnRules(study)), study).ToList();
        double stop = limits
            .Where(each => each.Rule.Flag != MonitorAction.Alert)
            .Select(each => each.Limit)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        double alert = limits
            .Where(each => each.Rule.Flag == MonitorAction.Alert && each.Limit < stop)
            .Select(each => each.Limit)
            .DefaultIfEmpty(study.Monitors.Alert * stop)
            .Min();
        return new FlagLevels(alert, stop, string.Join(", ", limits.Select(each => each.Rule.Set).Distinct()));
    }

    private static Rule FlagRule(string set, MonitorAction flag, Velocity ppv)
    {
        string name = flag == MonitorAction.Stop ? "PPV, red flag" : "PPV, yellow flag";
        var limit = new LimitValue(ppv.MetresPerSecond, ppv.MetresPerSecond);
        return new Rule(set, name, Measure.Ppv, new() { Figure = limit }) { IsDamage = true, Flag = flag };
    }

    /// <summary>The limits on PPV here that are for damage, or that raise a flag.</summary>
    private IEnumerable<(Rule Rule, double Limit)> DamageLimits(IEnumerable<Rule> rules, Study study) =>
        from rule in rules
        where rule.Measure == Measure.Ppv && (rule.IsDamage || rule.Flag != MonitorAction.None)
        where AppliesToWork(rule, study)
        let limit = rule.LimitFor(Target.Occupancy).Value
        where limit is not null
        select (rule, limit.GetValueOrDefault());
}
