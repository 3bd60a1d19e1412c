using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Zones;

/// <summary>A building to survey.</summary>
/// <param name="Building">The building.</param>
/// <param name="FromSite">Its distance from the site or, with no site, from the nearest work.</param>
/// <param name="Worst">The phase that shakes it most, and how much; null where nothing vibrates.</param>
/// <param name="Reason">Why it is listed, in words.</param>
internal sealed record SurveyEntry(
    Building Building,
    Length FromSite,
    (Phase Phase, VibrationLevels Levels)? Worst,
    string Reason
)
{
    /// <summary>The PPV limit that lists it; null where only its nearness to the site does.</summary>
    public Velocity? Limit { get; init; }

    /// <summary>The damage limit of its own category that it comes nearest to, where the criteria give one.</summary>
    public Velocity? DamageLimit { get; init; }

    /// <summary>The distance that lists it: from the machine or, where only its nearness to the site does, from the site.</summary>
    public Length Distance => Limit is not null && Worst is { } worst ? worst.Levels.Distance : FromSite;
}

/// <summary>The buildings to survey before work starts. The list comes from exact distances; the zone only draws it.</summary>
internal sealed record Survey(IReadOnlyList<SurveyEntry> Entries, Once<Geometry> Zone)
{
    /// <summary>How far from the work the survey limit and the survey distance reach.</summary>
    public static Length Reach(Study study) =>
        Length.FromMetres(Rings(study).Select(ring => ring.Radius).DefaultIfEmpty().Max());

    public static IEnumerable<Rule> DamageRules(Study study) =>
        study.Rules.Where(rule => rule is { IsDamage: true, Measure: Measure.Ppv });

    /// <summary>The lowest damage limit of any category, in m/s.</summary>
    public static double? LowestLimit(Study study) =>
        DamageRules(study).SelectMany(rule => rule.Cases()).Min(found => (double?)found.Value);

    /// <summary>The furthest from the work that a PPV can be reached, even if all phases overlap.</summary>
    public static Length DistanceTo(Study study, Velocity ppv) =>
        new VibrationModel(study.Machines, study.Combination)
            .DistancesTo(ppv)
            .DefaultIfEmpty()
            .MaxBy(distance => distance.Metres);

    public static Survey Compute(Study study)
    {
        double? lowest = LowestLimit(study);
        // Where machines add up, so do those of phases that overlap.
        Rule? together =
            study.Combination == VibrationCombination.Max || study.Phases.Count(phase => phase.Schedule.IsDated) < 2
                ? null
                : new(
                    "",
                    "",
                    Measure.Ppv,
                    new() { Figure = new(study.Survey.Ppv.MetresPerSecond, study.Survey.Ppv.MetresPerSecond) }
                );
        var assessor = lowest is null && together is null ? null : new Assessor(study);
        double reach = Math.Max(
            Reach(study).Metres,
            lowest is { } least ? DistanceTo(study, Velocity.FromMetresPerSecond(least)).Metres : 0
        );
        reach = together is null ? reach : Math.Max(reach, DistanceTo(study, study.Survey.Ppv).Metres);
        var (units, settings) = (study.Units, study.Survey);
        var site = new DistanceIndex(study.Site ?? study.Work);
        var phases = study
            .Phases.Select(phase =>
                (
                    phase,
                    Model: new VibrationModel(phase, study.Combination),
                    Standing: phase.Scene.Buildings.ToHashSet(ReferenceEqualityComparer.Instance)
                )
            )
            .ToList();
        var (entries, beyond) = (new List<SurveyEntry>(), new List<Geometry>());
        foreach (
            var building in new Footprints(study.Scene.Buildings).Near(
                Planar.Grown(study.Work.EnvelopeInternal, reach + 1)
            )
        )
        {
            (Phase Phase, VibrationLevels Levels)? worst = null;
            foreach (var (phase, model, standing) in phases)
            {
                if (
                    standing.Contains(building)
                    && model.At(building.Footprint) is { } levels
                    && !(worst?.Levels.Ppv.MetresPerSecond >= levels.Ppv.MetresPerSecond)
                )
                    worst = (phase, levels);
            }
            var fromSite = Length.FromMetres(site.DistanceTo(building.Footprint));
            var reasons = new List<string>();
            Velocity? limit = null;
            if (worst is var (worstPhase, shaking) && LimitTolerance.Reaches(shaking.Ppv, settings.Ppv))
            {
                limit = settings.Ppv;
                string company = study.Combination == VibrationCombination.Max ? "" : ", with the other machines,";
                reasons.Add(
                    $"{shaking.Strongest.Name} in phase {worstPhase.Name} at {units.Show(shaking.Distance)}{company} gives {shaking.ShowPpv(units)}; the survey limit is {units.Show(settings.Ppv)}"
                );
            }
            else if (
                together is not null
                && assessor is not null
                && NearestToLimit(assessor, AssessmentTarget.Of(building) with { Occupancy = new() }, [together])
                    is var (chief, total, _, _)
                && LimitTolerance.Reaches(total.Ppv, settings.Ppv)
            )
            {
                (limit, worst) = (settings.Ppv, (chief, total));
                beyond.Add(building.Footprint);
                reasons.Add(
                    $"{total.Strongest.Name} in phase {chief.Name} at {units.Show(total.Distance)}, with the phases that overlap it, gives {total.ShowPpv(units)}; the survey limit is {units.Show(settings.Ppv)}"
                );
            }
            var own = assessor is null
                ? null
                : NearestToLimit(assessor, AssessmentTarget.Of(building), DamageRules(study));
            if (own is var (ownPhase, ownLevels, ownLimit, set) && LimitTolerance.Reaches(ownLevels.Ppv, ownLimit))
            {
                string cause =
                    limit is not null && worst?.Levels == ownLevels
                        ? ""
                        : $"{ownLevels.Strongest.Name} in phase {ownPhase.Name} at {units.Show(ownLevels.Distance)} gives {ownLevels.ShowPpv(units)}; ";
                string kind =
                    building.Occupancy.Category.Length > 0 ? $", as category {building.Occupancy.Category},"
                    : building.Occupancy.IsHistoric == true ? ", as a historic building,"
                    : "";
                reasons.Add($"{cause}its own limit by {set}{kind} is {units.Show(ownLimit)}");
                if (limit is null)
                {
                    (limit, worst) = (ownLimit, (ownPhase, ownLevels));
                    beyond.Add(building.Footprint);
                }
            }
            if (
                settings.Distance is { } distance
                && LimitTolerance.IsWithin(fromSite, distance)
                && phases.Any(phase => phase.Standing.Contains(building))
            )
                reasons.Add(
                    $"within the survey distance, {units.Show(distance)}, of the {(study.Site is null ? "work" : "site")}"
                );
            if (reasons.Count > 0)
                entries.Add(
                    new SurveyEntry(building, fromSite, worst, string.Join("; also ", reasons))
                    {
                        Limit = limit,
                        DamageLimit = own?.Limit,
                    }
                );
        }
        return new Survey(
            [
                .. entries
                    .OrderByDescending(entry => entry.Worst?.Levels.Ppv.MetresPerSecond)
                    .ThenBy(entry => entry.FromSite.Metres),
            ],
            new(() =>
                Planar.Union(
                    Rings(study)
                        .GroupBy(ring => ring.Round)
                        .Select(rings => Planar.Buffer(rings.Key, rings.Max(ring => ring.Radius)))
                        .Concat(beyond)
                )
            )
        );
    }

    private static (Phase Phase, VibrationLevels Levels, Velocity Limit, string Set)? NearestToLimit(
        Assessor assessor,
        AssessmentTarget target,
        IEnumerable<Rule> rules
    )
    {
        double[] distances = assessor.Contributions.Distances(target);
        if (
            assessor.VibrationFindings(target, rules, distances).MaxBy(finding => finding.Excess)
            is not {
                Level: { } ppv,
                Limit: { } limit,
                Cause: { Vibration: { } emission } machine,
                CausePhase: { } phase
            } finding
        )
            return null;
        var distance = Length.FromMetres(distances[Array.IndexOf(assessor.MachineIndex.Machines, machine)]);
        return (
            phase,
            new VibrationLevels(Velocity.FromMetresPerSecond(ppv), emission.LevelAt(distance), machine, distance)
            {
                IsOutOfRange = finding.IsOutOfRange,
            },
            Velocity.FromMetresPerSecond(limit),
            finding.Rule.Set
        );
    }

    private static IEnumerable<(Geometry Round, double Radius)> Rings(Study study)
    {
        foreach (var phase in study.Phases)
        {
            var model = new VibrationModel(phase, study.Combination);
            foreach (var (shaker, distance) in model.Sources.Zip(model.DistancesTo(study.Survey.Ppv)))
            {
                if (distance.Metres >= VibrationEmission.MinDistance)
                    yield return (shaker.Machine.Location, distance.Metres);
            }
        }
        if (study.Survey.Distance is { } round)
            yield return (study.Site ?? study.Work, Math.Max(round.Metres, 0.001));
    }
}
