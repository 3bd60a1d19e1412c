using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Calculations;

/// <summary>
/// The buildings to assess: those within the notification radius of the work, those to survey,
/// and any further off that an upper bound does not show to be within every limit.
/// </summary>
internal static class BuildingSelection
{
    public static List<AssessmentTarget> Select(Study study, Assessor assessor, Survey survey, Workers workers)
    {
        var work = new DistanceIndex(study.Work);
        var site = new DistanceIndex(study.Site ?? study.Work);
        var radius = study.Notification.Reach;
        var surveyed = survey.Entries.Select(entry => entry.Building).ToHashSet(StudySources.ByIdentity);
        Candidate? Consider(Building building)
        {
            var target = AssessmentTarget.Of(building);
            bool isNear = LimitTolerance.IsWithin(Length.FromMetres(work.DistanceTo(building.Footprint)), radius);
            bool isWanted = isNear || surveyed.Contains(building) || MightExceed(target, assessor);
            return isWanted ? new Candidate(target, site.DistanceTo(building.Footprint)) : null;
        }

        return workers
            .Map(study.Scene.Buildings, Consider)
            .OfType<Candidate>()
            .OrderBy(candidate => candidate.FromSite)
            .Select(candidate => candidate.Target)
            .ToList();
    }

    private static bool MightExceed(AssessmentTarget target, Assessor assessor)
    {
        var limits = new List<(Rule Rule, double Value)>();
        foreach (var rule in assessor.Rules)
        {
            if (LimitOf(rule, target) is { } value)
                limits.Add((rule, value));
        }
        if (limits.Count == 0)
            return false;

        var calculator = assessor.Contributions;
        double[] distances = calculator.Distances(target);
        bool IsOver((Rule Rule, double Value) limit, Contributions contributions) =>
            assessor
                .Compliance.AveragedLevels(limit.Rule, [contributions])
                .Any(average => limit.Rule.IsOver(average.Level, limit.Value));

        // A rule's minimum distance can only lower a level, so the bound leaves it out.
        Contributions UpperBound(Rule rule, Func<int, double> maxEnergy) =>
            calculator.Noise(
                rule,
                target.Occupancy,
                machine => double.IsNaN(distances[machine]) ? (0, 0) : (maxEnergy(machine), maxEnergy(machine)),
                _ => double.PositiveInfinity
            );

        if (limits.Exists(limit => !limit.Rule.IsNoise && IsOver(limit, calculator.Vibration(limit.Rule, distances))))
            return true;
        if (limits.Exists(limit => limit.Rule.IsGeneral && IsOver(limit, calculator.General(limit.Rule, target))))
            return true;

        var traced = limits.FindAll(limit => limit.Rule.IsTraced);
        bool IsAnyOver(Func<int, double> maxEnergy) =>
            traced.Exists(limit => IsOver(limit, UpperBound(limit.Rule, maxEnergy)));

        return traced.Count > 0 && assessor.Bound.MightReach(target, IsAnyOver);
    }

    /// <summary>
    /// Where the limit is not known, the rule's lowest for damage, or else its first, stands in. A building that could
    /// be over that is then listed as not assessed.
    /// </summary>
    private static double? LimitOf(Rule rule, AssessmentTarget target)
    {
        var limit = rule.LimitFor(target.Occupancy);
        if (limit.IsExempt)
            return null;
        var all = rule.Cases().Select(found => (double?)found.Value);
        return limit.Value ?? (rule.IsDamage ? all.Min() : all.FirstOrDefault());
    }

    private sealed record Candidate(AssessmentTarget Target, double FromSite);
}
