using NoiseVib.Assessment;
using NoiseVib.Criteria;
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
        var (work, site) = (new DistanceIndex(study.Work), new DistanceIndex(study.Site ?? study.Work));
        var surveyed = survey.Entries.Select(entry => entry.Building).ToHashSet(StudySources.Same);
        return
        [
            .. workers
                .Map(study.Scene.Buildings, building =>
                {
                    var target = AssessmentTarget.Of(building);
                    bool isWanted =
                        LimitTolerance.IsWithin(
                            Length.FromMetres(work.DistanceTo(building.Footprint)),
                            study.Notification.Reach
                        )
                        || surveyed.Contains(building)
                        || MightExceed(target, assessor);
                    return (target, isWanted, Distance: isWanted ? site.DistanceTo(building.Footprint) : 0);
                })
                .Where(each => each.isWanted)
                .OrderBy(each => each.Distance)
                .Select(each => each.target),
        ];
    }

    private static bool MightExceed(AssessmentTarget target, Assessor assessor)
    {
        var limits = assessor
            .Rules.Select(rule => (Rule: rule, Value: LimitOf(rule, target)))
            .Where(limit => limit.Value is not null)
            .ToList();
        if (limits.Count == 0)
            return false;

        var calculator = assessor.Contributions;
        double[] distances = calculator.Distances(target);
        bool IsOver(Func<Rule, bool> which, Func<Rule, Contributions> loadOf) =>
            limits.Exists(limit =>
                which(limit.Rule)
                && assessor
                    .Compliance.Readings(limit.Rule, [loadOf(limit.Rule)])
                    .Any(reading => limit.Rule.IsOver(reading.Level, limit.Value ?? 0))
            );

        // The nearest distance that some limits are measured at only lowers a level, so the bound leaves it out.
        Contributions Bounded(Rule rule, Func<int, double> energy) =>
            calculator.Noise(
                rule,
                target.Occupancy,
                machine => double.IsNaN(distances[machine]) ? (0, 0) : (energy(machine), energy(machine)),
                _ => double.PositiveInfinity
            );

        return IsOver(rule => !rule.IsNoise, rule => calculator.Vibration(rule, distances))
            || IsOver(rule => rule.IsGeneral, rule => calculator.General(rule, target))
            || (
                limits.Exists(limit => limit.Rule.IsTraced)
                && assessor.Bound.MightBe(target, energy =>
                    IsOver(rule => rule.IsTraced, rule => Bounded(rule, energy))
                )
            );
    }

    /// <summary>Where the limit is not known, the usual one stands in, so that the building is listed as not assessed.</summary>
    private static double? LimitOf(Rule rule, AssessmentTarget target)
    {
        var limit = rule.LimitFor(target.Occupancy);
        var usual = rule.Cases().Select(found => (double?)found.Value);
        return limit.IsExempt ? null : limit.Value ?? (rule.IsDamage ? usual.Min() : usual.FirstOrDefault());
    }
}
