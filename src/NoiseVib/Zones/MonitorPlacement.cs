using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Zones;

/// <summary>
/// A position for a vibration monitor: a building's nearest point to the machine that brings it closest to its limit.
/// </summary>
/// <param name="Id">Its name.</param>
/// <param name="Building">The building.</param>
/// <param name="Place">The point.</param>
/// <param name="Phase">That machine's phase.</param>
/// <param name="Machine">That machine.</param>
/// <param name="Ppv">What is predicted.</param>
/// <param name="Alert">The level at which the method of work must change.</param>
/// <param name="Stop">The level at which work must stop.</param>
/// <param name="Ratio">The prediction over the building's lowest limit.</param>
/// <param name="Basis">Where the limits come from.</param>
internal sealed record MonitorPosition(
    string Id,
    Building Building,
    Point Place,
    Phase Phase,
    Machine Machine,
    Velocity Ppv,
    Velocity Alert,
    Velocity Stop,
    double Ratio,
    string Basis
)
{
    /// <summary>Whether the prediction is from nearer than the distance law holds for.</summary>
    public bool IsOutOfRange { get; init; }
}

/// <summary>Proposes monitors at the buildings that come nearest to their damage limits, spread out.</summary>
internal static class MonitorPlacement
{
    /// <summary>A building that stays under this share of its limit needs none.</summary>
    private const double MinRatio = 0.2;

    public static List<MonitorPosition> Propose(Study study, Assessor assessor)
    {
        var settings = study.Monitors;
        double surveyLimit = study.Survey.Ppv.MetresPerSecond;
        double lowestLimit = Math.Min(surveyLimit, Survey.LowestLimit(study) ?? surveyLimit);
        var reach = Survey.DistanceTo(study, Velocity.FromMetresPerSecond(MinRatio * lowestLimit));
        var fallback = Rule.ForPpv("the survey limit", study.Survey.Ppv) with { IsDamage = true };
        var worstFirst = Survey
            .BuildingsNear(study, reach)
            .Select(building => DamageFindings(building, study, assessor, fallback))
            .OrderByDescending(findings => findings.Max(finding => finding.Excess));

        var chosen = new List<MonitorPosition>();
        foreach (var findings in worstFirst.TakeWhile(_ => chosen.Count < settings.Count))
        {
            Cancellation.ThrowIfRequested();
            if (MonitorFor(findings, $"M{chosen.Count + 1}", settings) is not { } monitor)
                continue;
            if (!chosen.Exists(other => other.Place.Distance(monitor.Place) < settings.Spacing.Metres))
                chosen.Add(monitor);
        }
        return chosen;
    }

    /// <summary>A building against its own damage limits or, where it has none, against the fallback.</summary>
    private static List<Finding> DamageFindings(Building building, Study study, Assessor assessor, Rule fallback)
    {
        Cancellation.ThrowIfRequested();
        var target = AssessmentTarget.Of(building);
        double[] distances = assessor.Contributions.Distances(target);
        var own = assessor
            .VibrationFindings(target, Survey.DamageRules(study), distances)
            .Where(finding => finding.Limit is not null)
            .ToList();
        return own.Count > 0 ? own : [.. assessor.VibrationFindings(target, [fallback], distances)];
    }

    /// <summary>The monitor for one building's findings; null where it needs none.</summary>
    private static MonitorPosition? MonitorFor(List<Finding> findings, string id, MonitorSettings settings)
    {
        var worst = findings.MaxBy(finding => finding.Excess);
        if (worst is not { Target.Building: { } building, Cause: { } machine, Level: { } level, Limit: { } limit })
            return null;
        double ratio = level / limit;
        if (ratio < MinRatio)
            return null;

        // One instrument has one pair of levels, so it is set to the lowest that apply to any machine.
        var stops = findings.Where(finding => finding.Rule.Flag != MonitorAction.Alert);
        double stop = stops.Min(finding => finding.Limit) ?? limit;
        var alerts = findings.Where(finding => finding.Rule.Flag == MonitorAction.Alert && finding.Limit < stop);
        double alert = alerts.Min(finding => finding.Limit) ?? settings.Alert * stop;

        var nearest = DistanceOp.NearestPoints(building.Footprint.Boundary, machine.Location)[0];
        return new MonitorPosition(
            id,
            building,
            Planar.Factory.CreatePoint(nearest),
            worst.CausePhase ?? worst.Phase,
            machine,
            Velocity.FromMetresPerSecond(level),
            Velocity.FromMetresPerSecond(alert),
            Velocity.FromMetresPerSecond(stop),
            ratio,
            Basis: string.Join(", ", findings.Select(finding => finding.Rule.Set).Distinct())
        )
        {
            IsOutOfRange = worst.IsOutOfRange,
        };
    }
}
