using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Zones;

/// <summary>A place for a vibration monitor: the point of a building nearest to the machine that comes closest to its limit.</summary>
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
    private const double LeastRatio = 0.2;

    public static List<MonitorPosition> Propose(Study study, Assessor assessor)
    {
        var settings = study.Monitors;
        double surveyLimit = study.Survey.Ppv.MetresPerSecond;
        var standIn = new Rule("the survey limit", "", Measure.Ppv, new() { Figure = new(surveyLimit, surveyLimit) })
        {
            IsDamage = true,
        };
        var reach = Survey.DistanceTo(
            study,
            Velocity.FromMetresPerSecond(LeastRatio * Math.Min(surveyLimit, Survey.LowestLimit(study) ?? surveyLimit))
        );
        var candidates = new Footprints(study.Scene.Buildings)
            .Near(Planar.Grown(study.Work.EnvelopeInternal, reach.Metres + 1))
            .Select(AssessmentTarget.Of)
            .Select(target =>
            {
                double[] distances = assessor.Contributions.Distances(target);
                List<Finding> own =
                [
                    .. assessor
                        .VibrationFindings(target, Survey.DamageRules(study), distances)
                        .Where(finding => finding.Limit is not null),
                ];
                return own.Count > 0 ? own : [.. assessor.VibrationFindings(target, [standIn], distances)];
            });

        var chosen = new List<MonitorPosition>();
        foreach (
            var findings in candidates
                .OrderByDescending(findings => findings.Max(finding => finding.Excess))
                .TakeWhile(_ => chosen.Count < settings.Count)
        )
        {
            if (
                findings.MaxBy(finding => finding.Excess)
                    is not {
                        Target.Building: { } building,
                        Cause: { } machine,
                        Level: { } level,
                        Limit: { } limit
                    } worst
                || level / limit < LeastRatio
            )
                continue;
            var place = Planar.Factory.CreatePoint(
                DistanceOp.NearestPoints(building.Footprint.Boundary, machine.Location)[0]
            );
            if (chosen.Exists(other => other.Place.Distance(place) < settings.Spacing.Metres))
                continue;
            // One instrument has one pair of levels, so the lowest that any machine is held to are set.
            double stop = findings
                .Where(finding => finding.Rule.Flag != MonitorAction.Alert)
                .Min(finding => finding.Limit)
                ?? limit;
            double alert = findings
                .Where(finding => finding.Rule.Flag == MonitorAction.Alert && finding.Limit < stop)
                .Min(finding => finding.Limit)
                ?? settings.Alert * stop;
            chosen.Add(
                new MonitorPosition(
                    $"M{chosen.Count + 1}",
                    building,
                    place,
                    worst.CausePhase ?? worst.Phase,
                    machine,
                    Velocity.FromMetresPerSecond(level),
                    Velocity.FromMetresPerSecond(alert),
                    Velocity.FromMetresPerSecond(stop),
                    level / limit,
                    string.Join(", ", findings.Select(finding => finding.Rule.Set).Distinct())
                )
                {
                    IsOutOfRange = worst.IsOutOfRange,
                }
            );
        }
        return chosen;
    }
}
