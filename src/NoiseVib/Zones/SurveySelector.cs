using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Zones;

/// <summary>
/// Decides whether a building is surveyed, and says why. It is surveyed if any of these holds:
/// <list type="bullet">
/// <item>It reaches the survey limit, in one phase or in phases that overlap.</item>
/// <item>It reaches the damage limit of its own category.</item>
/// <item>It lies within the survey distance.</item>
/// </list>
/// </summary>
internal sealed class SurveySelector
{
    private readonly Study study;
    private readonly UnitSystem units;
    private readonly DistanceIndex site;
    private readonly List<PhaseModel> phases;

    /// <summary>The survey limit as a rule; null where the vibration of different phases cannot add up.</summary>
    private readonly Rule? overlapRule;

    /// <summary>Null where there is no rule to assess.</summary>
    private readonly Assessor? assessor;

    public SurveySelector(Study study)
    {
        this.study = study;
        units = study.Units;
        site = new DistanceIndex(study.Site ?? study.Work);
        phases = [.. study.Phases.Select(phase => new PhaseModel(phase, study.Combination))];

        double reach = Survey.Reach(study).Metres;
        double? lowestDamageLimit = Survey.LowestLimit(study);
        if (lowestDamageLimit is { } lowest)
            reach = Math.Max(reach, Survey.DistanceTo(study, Velocity.FromMetresPerSecond(lowest)).Metres);
        if (MachinesAdd && study.Phases.Count(phase => phase.Schedule.IsDated) > 1)
        {
            overlapRule = Rule.ForPpv(set: "", SurveyLimit);
            reach = Math.Max(reach, Survey.DistanceTo(study, SurveyLimit).Metres);
        }

        Reach = Length.FromMetres(reach);
        assessor = lowestDamageLimit is null && overlapRule is null ? null : new Assessor(study);
    }

    /// <summary>No building further from the work than this is surveyed.</summary>
    public Length Reach { get; }

    private Velocity SurveyLimit => study.Survey.Ppv;

    private bool MachinesAdd => study.Combination != VibrationCombination.Max;

    /// <summary>The building's entry; null if it is not surveyed.</summary>
    /// <param name="building">The building.</param>
    /// <param name="isOutlying">Whether vibration lists it though no one phase reaches the survey limit there.</param>
    public SurveyEntry? Examine(Building building, out bool isOutlying)
    {
        var target = AssessmentTarget.Of(building);
        var worst = WorstPhase(building);
        var reasons = new List<string>();
        Velocity? limit = null;
        isOutlying = false;
        if (worst is { } alone && LimitTolerance.Reaches(alone.Levels.Ppv, SurveyLimit))
        {
            limit = SurveyLimit;
            reasons.Add(SurveyLimitReason(alone, MachinesAdd ? ", with the other machines," : ""));
        }
        else if (WithOverlappingPhases(target) is { IsReached: true } together)
        {
            limit = SurveyLimit;
            worst = together.Cause;
            isOutlying = true;
            reasons.Add(SurveyLimitReason(together.Cause, ", with the phases that overlap it,"));
        }

        var damage = NearestToLimit(target, Survey.DamageRules(study));
        if (damage is { IsReached: true })
        {
            bool isCauseNamed = limit is not null && worst?.Levels == damage.Cause.Levels;
            reasons.Add(DamageReason(building, damage, isCauseNamed));
            if (limit is null)
            {
                limit = damage.Limit;
                worst = damage.Cause;
                isOutlying = true;
            }
        }

        var fromSite = Length.FromMetres(site.DistanceTo(building.Footprint));
        if (DistanceReason(building, fromSite) is { } reason)
            reasons.Add(reason);
        if (reasons.Count == 0)
            return null;
        return new(building, fromSite, worst, string.Join("; also ", reasons))
        {
            Limit = limit,
            DamageLimit = damage?.Limit,
        };
    }

    /// <summary>Of the phases in which a building stands, the first with the highest PPV there.</summary>
    private (Phase Phase, VibrationLevels Levels)? WorstPhase(Building building)
    {
        (Phase Phase, VibrationLevels Levels)? worst = null;
        foreach (var phase in phases)
        {
            if (!phase.Standing.Contains(building) || phase.Vibration.At(building.Footprint) is not { } levels)
                continue;
            if (worst is null || levels.Ppv.MetresPerSecond > worst.Value.Levels.Ppv.MetresPerSecond)
                worst = (phase.Phase, levels);
        }
        return worst;
    }

    /// <summary>The occupancy is cleared because the survey limit holds for empty buildings too.</summary>
    private LimitCheck? WithOverlappingPhases(AssessmentTarget target) =>
        overlapRule is null ? null : NearestToLimit(target with { Occupancy = new() }, [overlapRule]);

    /// <summary>The phase and rule with the highest ratio of PPV to limit.</summary>
    private LimitCheck? NearestToLimit(AssessmentTarget target, IEnumerable<Rule> rules)
    {
        if (assessor is null)
            return null;
        double[] distances = assessor.Contributions.Distances(target);
        var finding = assessor.VibrationFindings(target, rules, distances).MaxBy(finding => finding.Excess);
        if (finding is not { Level: { } ppv, Limit: { } limit, CausePhase: { } phase })
            return null;
        if (finding.Cause is not { Vibration: { } emission } machine)
            return null;

        var distance = Length.FromMetres(distances[Array.IndexOf(assessor.MachineIndex.Machines, machine)]);
        var levels = new VibrationLevels(
            Velocity.FromMetresPerSecond(ppv),
            emission.LevelAt(distance),
            machine,
            distance
        )
        {
            IsOutOfRange = finding.IsOutOfRange,
        };
        return new LimitCheck((phase, levels), Velocity.FromMetresPerSecond(limit), finding.Rule.Set);
    }

    private string Describe((Phase Phase, VibrationLevels Levels) cause, string combinedWith = "")
    {
        var (phase, levels) = cause;
        string source = $"{levels.Strongest.Name} in phase {phase.Name} at {units.Show(levels.Distance)}";
        return $"{source}{combinedWith} gives {levels.ShowPpv(units)}";
    }

    private string SurveyLimitReason((Phase, VibrationLevels) cause, string combinedWith) =>
        $"{Describe(cause, combinedWith)}; the survey limit is {units.Show(SurveyLimit)}";

    private string DamageReason(Building building, LimitCheck damage, bool isCauseNamed)
    {
        string cause = isCauseNamed ? "" : $"{Describe(damage.Cause)}; ";
        string kind =
            building.Occupancy.Category.Length > 0 ? $", as category {building.Occupancy.Category},"
            : building.Occupancy.IsHistoric == true ? ", as a historic building,"
            : "";
        return $"{cause}its own limit by {damage.CriteriaSet}{kind} is {units.Show(damage.Limit)}";
    }

    private string? DistanceReason(Building building, Length fromSite)
    {
        if (study.Survey.Distance is not { } distance || !LimitTolerance.IsWithin(fromSite, distance))
            return null;
        if (!phases.Exists(phase => phase.Standing.Contains(building)))
            return null;
        return $"within the survey distance, {units.Show(distance)}, of the {(study.Site is null ? "work" : "site")}";
    }

    private sealed class PhaseModel(Phase phase, VibrationCombination combination)
    {
        public Phase Phase { get; } = phase;

        public VibrationModel Vibration { get; } = new(phase, combination);

        public HashSet<Building> Standing { get; } = phase.Scene.Buildings.ToHashSet(StudySources.ByIdentity);
    }

    private sealed record LimitCheck((Phase Phase, VibrationLevels Levels) Cause, Velocity Limit, string CriteriaSet)
    {
        public bool IsReached => LimitTolerance.Reaches(Cause.Levels.Ppv, Limit);
    }
}
