using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Mitigation;

/// <summary>How far one machine must keep from one place, and by how many decibels it is too strong where it now works.</summary>
internal sealed record Setback(AssessmentTarget From, Rule Rule, double Limit, Length Distance, double Excess);

/// <summary>
/// Works out what each machine may give in vibration. Where machines add up, each of those at work in a phase that is
/// over is held to the same part of the limit, the largest with which the whole meets it.
/// </summary>
internal sealed class SetbackSolver(Calculation calculation, IReadOnlyList<TargetAssessment> places)
{
    /// <summary>Kept beyond a setback, in metres, so that thinning and rounding its outline cannot cut into it.</summary>
    private const double Spare = 0.1;

    private readonly Assessor assessor = calculation.Assessor;
    private readonly ExceedanceObjective objective = new(calculation.Assessor, calculation.Phases);

    /// <summary>The machines that are too near to something, with all their setbacks, the furthest over first.</summary>
    public IEnumerable<(Phase Phase, Machine Machine, List<Setback> Setbacks)> Offenders() =>
        Enumerable
            .Range(0, assessor.MachineIndex.Machines.Length)
            .Where(objective.Asks)
            .Select(number =>
                (
                    assessor.MachineIndex.Phases[assessor.MachineIndex.PhaseOf[number]],
                    assessor.MachineIndex.Machines[number],
                    Setbacks: Of(number)
                )
            )
            .Where(each => each.Setbacks is [{ Excess: > 1e-6 }, ..]);

    public List<Setback> Of(int machine) =>
        assessor.MachineIndex.Machines[machine].Vibration is not { } emission
            ? []
            :
            [
                .. places
                    .SelectMany(place =>
                        assessor
                            .Rules.Where(rule => !rule.IsNoise)
                            .Select(rule => Of(machine, emission, place.Target, rule))
                            .OfType<Setback>()
                    )
                    .OrderByDescending(setback => setback.Excess),
            ];

    /// <summary>The part of a location or a site that keeps every setback.</summary>
    public static Geometry Clear(Geometry location, IEnumerable<Setback> setbacks) =>
        setbacks
            .Where(setback => setback.From.Geometry.IsWithinDistance(location, setback.Distance.Metres))
            .Select(setback =>
                NetTopologySuite.Simplify.DouglasPeuckerSimplifier.Simplify(
                    Planar.Buffer(setback.From.Geometry, setback.Distance.Metres + Spare),
                    Spare / 2
                )
            )
            .ToList()
            is [_, ..] zones
            ? Planar.Keep(Planar.Difference(location, Planar.Union(zones)), location.Dimension)
            : location;

    private Setback? Of(int machine, VibrationEmission emission, AssessmentTarget target, Rule rule)
    {
        if (rule.LimitFor(target.Occupancy).Value is not { } limit)
            return null;
        var contributions = assessor.Contributions.Vibration(rule, assessor.Contributions.Distances(target));
        double alone = objective.Excess(
            rule,
            limit,
            [
                contributions with
                {
                    Values = assessor.MachineIndex.Each(other => other == machine ? contributions.Values[other] : 0),
                },
            ]
        );
        if (!double.IsFinite(alone))
            return null;
        double excess = alone;
        if (contributions.Adds && objective.Excess(rule, limit, [contributions]) > 0)
        {
            var (low, high) = (0.0, contributions.Values.Max());
            for (int i = 0; i < 50; i++)
                (low, high) =
                    (low + high) / 2 is var cap
                    && objective.Excess(
                        rule,
                        limit,
                        [
                            contributions with
                            {
                                Values = Array.ConvertAll(contributions.Values, value => Math.Min(value, cap)),
                            },
                        ]
                    ) > 0
                        ? (low, cap)
                        : (cap, high);
            double own = contributions.Values[machine];
            excess =
                rule.Measure == Measure.Ppv
                    ? 20 * Math.Log10(contributions.ToLevel(own) / contributions.ToLevel(low))
                    : contributions.ToLevel(own) - contributions.ToLevel(low);
        }
        double now = Math.Max(
            VibrationEmission.MinDistance,
            Math.Max(rule.Distance.Metres, assessor.Contributions.Distances(target)[machine])
        );
        double metres =
            now
            * Math.Pow(
                10,
                excess
                    / (
                        rule.Measure == Measure.Lv
                            ? emission.LevelSlope ?? 20 * emission.Exponent
                            : 20 * emission.Exponent
                    )
            );
        return metres > rule.Distance.Metres
            ? new Setback(target, rule, limit, Length.FromMetres(metres), excess)
            : null;
    }
}
