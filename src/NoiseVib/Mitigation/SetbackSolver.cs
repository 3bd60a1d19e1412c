using MathNet.Numerics.RootFinding;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Mitigation;

/// <summary>A machine in one phase, with all its setbacks, the furthest over first.</summary>
internal sealed record MachineSetbacks(Phase Phase, Machine Machine, List<Setback> Setbacks);

/// <summary>
/// Finds how far each machine must keep from each target to meet the vibration limits. Where machines add up to more
/// than a limit, all are held to one cap: the highest with which their total meets it.
/// </summary>
internal sealed class SetbackSolver(Calculation calculation, IReadOnlyList<TargetAssessment> assessments)
{
    /// <summary>Metres added to a setback, so that simplifying and rounding its outline cannot cut into it.</summary>
    private const double Margin = 0.1;

    /// <summary>An excess of up to this many decibels is rounding error.</summary>
    private const double ExcessTolerance = 1e-6;

    /// <summary>A cap this many decibels under the strongest machine meets any limit.</summary>
    private const double MaxCapDepth = 300;

    /// <summary>How closely the cap is found, in dB.</summary>
    private const double CapAccuracy = 1e-12;

    private readonly Assessor assessor = calculation.Assessor;
    private readonly MachineIndex machineIndex = calculation.Assessor.MachineIndex;
    private readonly ExceedanceObjective objective = new(calculation.Assessor, calculation.Phases);

    /// <summary>The part of a location or a site that keeps every setback.</summary>
    public static Geometry AllowedPart(Geometry location, IEnumerable<Setback> setbacks)
    {
        var zones = setbacks
            .Where(setback => setback.From.Geometry.IsWithinDistance(location, setback.Distance.Metres))
            .Select(ExclusionZone)
            .ToList();
        if (zones.Count == 0)
            return location;
        return Planar.Keep(Planar.Difference(location, Planar.Union(zones)), location.Dimension);
    }

    /// <summary>The machines that work too near to some target.</summary>
    public IEnumerable<MachineSetbacks> FindMachinesTooNear()
    {
        foreach (int number in Enumerable.Range(0, machineIndex.Machines.Length).Where(objective.Includes))
        {
            var setbacks = FindSetbacks(number);
            var phase = machineIndex.Phases[machineIndex.PhaseOf[number]];
            if (setbacks is [{ Excess: > ExcessTolerance }, ..])
                yield return new MachineSetbacks(phase, machineIndex.Machines[number], setbacks);
        }
    }

    /// <summary>All the setbacks of a machine, by its number, the furthest over first.</summary>
    public List<Setback> FindSetbacks(int machine)
    {
        if (machineIndex.Machines[machine].Vibration is not { } emission)
            return [];
        var setbacks = new List<Setback>();
        foreach (var assessment in assessments)
        {
            Cancellation.ThrowIfRequested();
            foreach (var rule in assessor.Rules.Where(rule => !rule.IsNoise))
            {
                if (FindSetback(machine, emission, assessment.Target, rule) is { } setback)
                    setbacks.Add(setback);
            }
        }
        return [.. setbacks.OrderByDescending(setback => setback.Excess)];
    }

    private static Geometry ExclusionZone(Setback setback)
    {
        Cancellation.ThrowIfRequested();
        var zone = Planar.Buffer(setback.From.Geometry, setback.Distance.Metres + Margin);
        return DouglasPeuckerSimplifier.Simplify(zone, Margin / 2);
    }

    private Setback? FindSetback(int machine, VibrationEmission emission, AssessmentTarget target, Rule rule)
    {
        if (rule.LimitFor(target.Occupancy).Value is not { } limit)
            return null;
        var distances = assessor.Contributions.Distances(target);
        var contributions = assessor.Contributions.Vibration(rule, distances);
        double own = contributions.Values[machine];
        var alone = contributions with { Values = machineIndex.Each(other => other == machine ? own : 0) };
        double excess = objective.Excess(rule, limit, [alone]);
        if (!double.IsFinite(excess))
            return null;

        if (contributions.Adds && objective.Excess(rule, limit, [contributions]) > 0)
        {
            double level = contributions.ToLevel(own);
            double allowed = contributions.ToLevel(FindCap(rule, limit, contributions));
            excess = rule.Measure == Measure.Ppv ? 20 * Math.Log10(level / allowed) : level - allowed;
        }

        double distanceNow = Math.Max(
            VibrationEmission.MinDistance,
            Math.Max(rule.Distance.Metres, distances[machine])
        );
        double ppvSlope = 20 * emission.Exponent;
        double decibelsPerDecade = rule.Measure == Measure.Lv ? emission.LevelSlope ?? ppvSlope : ppvSlope;
        double metres = distanceNow * Math.Pow(10, excess / decibelsPerDecade);
        return metres > rule.Distance.Metres
            ? new Setback(target, rule, limit, Length.FromMetres(metres), excess)
            : null;
    }

    /// <summary>The highest cap on each machine's contribution that brings their total within a limit.</summary>
    private double FindCap(Rule rule, double limit, Contributions contributions)
    {
        double strongest = contributions.Values.Max();
        double CapAt(double depth) => strongest * Decibels.ToEnergy(-depth);
        double ExcessAt(double depth)
        {
            double cap = CapAt(depth);
            double[] capped = Array.ConvertAll(contributions.Values, value => Math.Min(value, cap));
            return objective.Excess(rule, limit, [contributions with { Values = capped }]);
        }

        // The root may be off to either side by the accuracy. The deeper side meets the limit.
        return CapAt(Bisection.FindRoot(ExcessAt, 0, MaxCapDepth, CapAccuracy) + CapAccuracy);
    }
}
