using NoiseVib.Criteria;
using NoiseVib.Grids;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Assessment;

/// <summary>
/// The buildings to assess: those within the notification radius of the work, those to survey,
/// and any further off that an upper bound does not show to be within every limit.
/// </summary>
internal static class Neighbours
{
    public static List<Premises> Of(Study study, Assessor assessor, Survey survey, Workers workers)
    {
        var (work, site) = (new Nearness(study.Work), new Nearness(study.Site ?? study.Work));
        var surveyed = survey.Entries.Select(entry => entry.Building).ToHashSet(Soundscape.Same);
        return [.. workers.Map(study.Scene.Buildings, building =>
        {
            var premises = Premises.Of(building);
            bool isWanted = Limits.IsWithin(Length.FromMetres(work.DistanceTo(building.Footprint)), study.Notification.Reach)
                || surveyed.Contains(building) || MightExceed(premises, assessor);
            return (premises, isWanted, Distance: isWanted ? site.DistanceTo(building.Footprint) : 0);
        }).Where(each => each.isWanted).OrderBy(each => each.Distance).Select(each => each.premises)];
    }

    private static bool MightExceed(Premises premises, Assessor assessor)
    {
        var limits = assessor.Rules.Select(rule => (Rule: rule, Value: LimitOf(rule, premises))).Where(limit => limit.Value is not null).ToList();
        if (limits.Count == 0)
            return false;

        var loads = assessor.Loads;
        double[] distances = loads.Distances(premises);
        bool IsOver(Func<Rule, bool> which, Func<Rule, Load> loadOf) => limits.Exists(limit => which(limit.Rule)
            && assessor.Judge.Readings(limit.Rule, [loadOf(limit.Rule)]).Any(reading => limit.Rule.IsOver(reading.Level, limit.Value ?? 0)));

        // The nearest distance that some limits are measured at only lowers a level, so the bound leaves it out.
        Load Bounded(Rule rule, Func<int, double> energy) => loads.Noise(rule, premises.Occupancy,
            machine => double.IsNaN(distances[machine]) ? (0, 0) : (energy(machine), energy(machine)), _ => double.PositiveInfinity);

        return IsOver(rule => !rule.IsNoise, rule => loads.Vibration(rule, distances))
            || IsOver(rule => rule.IsGeneral, rule => loads.General(rule, premises))
            || (limits.Exists(limit => limit.Rule.IsTraced)
                && assessor.Bound.MightBe(premises, energy => IsOver(rule => rule.IsTraced, rule => Bounded(rule, energy))));
    }

    /// <summary>Where the limit is not known, the usual one stands in, so that the building is listed as not assessed.</summary>
    private static double? LimitOf(Rule rule, Premises premises)
    {
        var limit = rule.LimitFor(premises.Occupancy);
        var usual = rule.Cases().Select(found => (double?)found.Value);
        return limit.IsExempt ? null : limit.Value ?? (rule.IsDamage ? usual.Min() : usual.FirstOrDefault());
    }
}
