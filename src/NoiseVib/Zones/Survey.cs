using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Zones;

internal sealed record SurveySettings
{
    public Velocity Ppv { get; init; } = Velocity.FromInchesPerSecond(0.12);

    /// <summary>Buildings this near the site are surveyed whatever their vibration.</summary>
    public Length? Distance { get; init; }
}

/// <summary>A building to survey.</summary>
/// <param name="Building">The building.</param>
/// <param name="FromSite">Its distance from the site or, with no site, from the nearest work.</param>
/// <param name="Worst">The phase that shakes it most, and how much; null where nothing vibrates.</param>
/// <param name="Reason">Why it is listed, in words.</param>
internal sealed record SurveyEntry(Building Building, Length FromSite, (Phase Phase, VibrationLevels Levels)? Worst, string Reason)
{
    /// <summary>The PPV limit that lists it; null where only its nearness to the site does.</summary>
    public Velocity? Limit { get; init; }

    /// <summary>The distance that lists it: from the machine or, where only its nearness to the site does, from the site.</summary>
    public Length Distance => Limit is not null && Worst is { } worst ? worst.Levels.Distance : FromSite;
}

/// <summary>The buildings to survey before work starts. The list comes from exact distances; the zone only draws it.</summary>
internal sealed record Survey(IReadOnlyList<SurveyEntry> Entries, Lazy<Geometry> Zone)
{
    /// <summary>The furthest from the work that a listed building can be.</summary>
    public static Length Reach(Study study) => Length.FromMetres(Rings(study).Select(ring => ring.Radius).DefaultIfEmpty().Max());

    public static Survey Of(Study study)
    {
        var (units, settings) = (study.Units, study.Survey);
        var site = new Reach(study.Site ?? study.Work);
        var phases = study.Phases.Select(phase => (phase, Model: new VibrationModel(phase.Machines, study.Combination),
            Standing: phase.Scene.Buildings.ToHashSet(ReferenceEqualityComparer.Instance))).ToList();
        var entries = new List<SurveyEntry>();
        foreach (var building in new Footprints(study.Scene.Buildings).Near(Planar.Grown(study.Work.EnvelopeInternal, Reach(study).Metres + 1)))
        {
            (Phase Phase, VibrationLevels Levels)? worst = null;
            foreach (var (phase, model, standing) in phases)
            {
                if (standing.Contains(building) && model.At(building.Footprint) is { } levels && !(worst?.Levels.Ppv.MetresPerSecond >= levels.Ppv.MetresPerSecond))
                    worst = (phase, levels);
            }
            var fromSite = Length.FromMetres(site.DistanceTo(building.Footprint));
            var reasons = new List<string>();
            Velocity? limit = null;
            if (worst is var (worstPhase, shaking) && Limits.Reaches(shaking.Ppv, settings.Ppv))
            {
                limit = settings.Ppv;
                string company = study.Combination == VibrationCombination.Max ? "" : ", with the other machines,";
                reasons.Add($"{shaking.Strongest.Name} in phase {worstPhase.Name} at {units.Show(shaking.Distance)}{company} gives {units.Show(shaking.Ppv)}; the survey limit is {units.Show(settings.Ppv)}");
            }
            if (settings.Distance is { } distance && Limits.IsWithin(fromSite, distance) && phases.Any(phase => phase.Standing.Contains(building)))
                reasons.Add($"within the survey distance, {units.Show(distance)}, of the {(study.Site is null ? "work" : "site")}");
            if (reasons.Count > 0)
                entries.Add(new SurveyEntry(building, fromSite, worst, string.Join("; also ", reasons)) { Limit = limit });
        }
        return new Survey(
            [.. entries.OrderByDescending(entry => entry.Worst?.Levels.Ppv.MetresPerSecond).ThenBy(entry => entry.FromSite.Metres)],
            new(() => Planar.Union(Rings(study).GroupBy(ring => ring.Round).Select(rings => Planar.Buffer(rings.Key, rings.Max(ring => ring.Radius))))));
    }

    private static IEnumerable<(Geometry Round, double Radius)> Rings(Study study)
    {
        foreach (var phase in study.Phases)
        {
            var model = new VibrationModel(phase.Machines, study.Combination);
            foreach (var (shaker, distance) in model.Shakers.Zip(model.DistancesTo(study.Survey.Ppv)))
            {
                if (distance.Metres >= VibrationEmission.LeastDistance)
                    yield return (shaker.Machine.Location, distance.Metres);
            }
        }
        if (study.Survey.Distance is { } round)
            yield return (study.Site ?? study.Work, Math.Max(round.Metres, 0.001));
    }
}
