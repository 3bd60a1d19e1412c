using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Assessment;

/// <summary>The buildings to assess: those within the notification radius of the work, those to survey, and any further off that could be over a limit with nothing in the way.</summary>
internal static class Neighbours
{
    /// <summary>What hard ground, and then echoes, may each add to a level by spreading alone, in dB.</summary>
    private const double Gain = 3;

    public static List<Premises> Of(Study study, Assessor assessor, Survey survey, Workers workers)
    {
        var (work, site) = (new Nearness(study.Work), new Nearness(study.Site ?? study.Work));
        var surveyed = survey.Entries.Select(entry => entry.Building).ToHashSet(Soundscape.Same);
        double gain = Decibels.ToEnergy(study.Noise.Method == NoiseMethod.Fta ? 0 : Gain * (1 + study.Noise.Reflections));
        return [.. workers.Map(study.Scene.Buildings, building =>
        {
            var premises = Premises.Of(building);
            bool isWanted = Limits.IsWithin(Length.FromMetres(work.DistanceTo(building.Footprint)), study.Notification.Reach)
                || surveyed.Contains(building) || MightExceed(premises, assessor, gain);
            return (premises, isWanted, Distance: isWanted ? site.DistanceTo(building.Footprint) : 0);
        }).Where(each => each.isWanted).OrderBy(each => each.Distance).Select(each => each.premises)];
    }

    private static bool MightExceed(Premises premises, Assessor assessor, double gain)
    {
        var loads = assessor.Loads;
        double[]? distances = null;
        foreach (var rule in assessor.Rules)
        {
            // Where the limit is not known, a building that the usual one would catch is listed, as not assessed.
            var limit = rule.LimitFor(premises.Occupancy);
            var usual = rule.Cases().Select(found => (double?)found.Value);
            if (limit.IsExempt || (limit.Value ?? (rule.IsDamage ? usual.Min() : usual.FirstOrDefault())) is not { } value)
                continue;
            double[] metres = distances ??= loads.Distances(premises);
            double Most(int machine) => gain * Math.Max(1, assessor.Cast.Machines[machine].Directivity) * loads.InTheOpen(machine, metres[machine]);
            var load = !rule.IsNoise ? loads.Vibration(rule, metres)
                : rule.IsGeneral ? loads.General(rule, premises)
                : loads.Noise(rule, premises.Occupancy, machine => (Most(machine), Most(machine)), machine => metres[machine]);
            if (assessor.Judge.Readings(rule, [load]).Any(reading => rule.IsOver(reading.Level, value)))
                return true;
        }
        return false;
    }
}
