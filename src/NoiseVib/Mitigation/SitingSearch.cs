using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Mitigation;

/// <summary>Where on the site one machine may stand, and the nearest such place to where it is.</summary>
internal sealed record SitingArea(Phase Phase, Machine Machine, Geometry Area, Point? Nearest, Length Cell);

/// <summary>
/// Finds where on the site a machine may stand. It is put at each node of a grid, and its phase is assessed in full. A
/// node is allowed if the machine takes no target over a limit; at a target that is over without it, its own noise
/// must be within the limit. A cell is allowed if all four of its corners are.
/// </summary>
internal sealed class SitingSearch
{
    /// <summary>About this many cells cover the site.</summary>
    private const int CellCount = 300;

    /// <summary>A node within this many metres of the allowed area is on its edge.</summary>
    private const double EdgeTolerance = 1e-6;

    private readonly Calculation calculation;
    private readonly Phase phase;
    private readonly Machine machine;
    private readonly int machineNumber;
    private readonly ExceedanceObjective objective;
    private readonly List<(AssessmentTarget Target, double Excess)> excessesWithoutMachine = [];

    private SitingSearch(
        Calculation calculation,
        IEnumerable<TargetAssessment> assessments,
        Phase phase,
        Machine machine
    )
    {
        this.calculation = calculation;
        this.phase = phase;
        this.machine = machine;
        var machines = calculation.Assessor.MachineIndex.Machines;
        machineNumber = Array.FindIndex(machines, other => ReferenceEquals(other, machine));
        objective = new ExceedanceObjective(calculation.Assessor, [phase]);
        foreach (var assessment in assessments)
        {
            Cancellation.ThrowIfRequested();
            double excess = ExcessFrom(other => other != machineNumber, objective, assessment);
            excessesWithoutMachine.Add((assessment.Target, excess));
        }
    }

    public static SitingArea Find(
        Calculation calculation,
        IReadOnlyList<TargetAssessment> assessments,
        Geometry site,
        Phase phase,
        Machine machine,
        Workers workers
    )
    {
        var search = new SitingSearch(calculation, assessments, phase, machine);
        var footprints = Footprints.OfSolids(phase.Scene.Buildings);
        var setbacks = new SetbackSolver(calculation, assessments).FindSetbacks(search.machineNumber);
        var open = SetbackSolver.AllowedPart(footprints.Outside(site), setbacks);
        var preparedOpen = PreparedGeometryFactory.Prepare(open);

        var grid = new SiteGrid(site.EnvelopeInternal, Math.Sqrt(site.Area / CellCount));
        var cells = grid.Cells.Where(cell => preparedOpen.Intersects(grid.SquareOf(cell))).ToList();
        var nodes = cells.SelectMany(SiteGrid.CornersOf).Distinct().ToList();

        bool IsAllowed(Point at) =>
            !footprints.Containing(at.Coordinate).Any() && (machine.Noise is null || search.MeetsNoiseLimitsAt(at));
        bool[] isAllowed = workers.Map(nodes, node => IsAllowed(grid.PointOf(node)));
        var allowedNodes = nodes.Where((_, i) => isAllowed[i]).ToHashSet();
        var allowedCells = cells.FindAll(cell => SiteGrid.CornersOf(cell).All(allowedNodes.Contains));

        var area =
            allowedCells.Count > 0
                ? Planar.Keep(
                    Planar.Intersection(Planar.Union(allowedCells.Select(grid.SquareOf)), open),
                    Dimension.Surface
                )
                : Planar.Factory.CreatePolygon();
        var nearest = allowedNodes
            .Select(grid.PointOf)
            .Where(at => preparedOpen.Contains(at) && !area.IsEmpty && area.IsWithinDistance(at, EdgeTolerance))
            .MinBy(machine.Location.Distance);
        return new SitingArea(phase, machine, area, nearest, Length.FromMetres(grid.Side));
    }

    /// <summary>A target's excess of traced noise from some of the machines alone.</summary>
    private static double ExcessFrom(Func<int, bool> counts, ExceedanceObjective objective, TargetAssessment assessment)
    {
        var assessor = objective.Assessor;
        Contributions Counted(Contributions all) =>
            all with
            {
                Values = assessor.MachineIndex.Each(number => counts(number) ? all.Values[number] : 0),
            };
        return objective.Excess(assessment.Target, ExceedanceObjective.IsTraced, rule =>
            assessor.ContributionsAt(rule, assessment.Target.Occupancy, assessment.Points).Select(Counted)
        );
    }

    private bool MeetsNoiseLimitsAt(Point at)
    {
        var moved = new ExceedanceObjective(AssessorWithMachineAt(at), [phase]);
        // The nearest targets are the likeliest to fail.
        foreach (
            var (target, excessWithout) in excessesWithoutMachine.OrderBy(each => each.Target.Geometry.Distance(at))
        )
        {
            Cancellation.ThrowIfRequested();
            bool isOverAnyway = excessWithout >= ExceedanceObjective.MinExcess;
            double othersShare = isOverAnyway ? 0 : Decibels.ToEnergy(excessWithout);
            double distance = target.Geometry.Distance(at);
            if (!moved.Assessor.Bound.MightReach(target, energy => GoesOver(target, distance, energy, othersShare)))
                continue;

            var assessment = moved.Assessor.Assess([target], new Workers(1))[0];
            if (ExcessFrom(other => other == machineNumber || !isOverAnyway, moved, assessment) > 0)
                return false;
        }
        return true;
    }

    /// <summary>Whether the machine's share of a limit and the others' share add up to more than all of it.</summary>
    private bool GoesOver(AssessmentTarget target, double distance, Func<int, double> energy, double othersShare)
    {
        (double, double) MeanAndPeak(int number) => number == machineNumber ? (energy(number), energy(number)) : (0, 0);
        Contributions Alone(Rule rule) =>
            objective.Assessor.Contributions.Noise(rule, target.Occupancy, MeanAndPeak, _ => distance);
        double excessAlone = objective.Excess(target, ExceedanceObjective.IsTraced, rule => [Alone(rule)]);
        return double.IsFinite(excessAlone) && Decibels.ToEnergy(excessAlone) + othersShare > 1;
    }

    private Assessor AssessorWithMachineAt(Point at)
    {
        Machine Move(Machine other) => ReferenceEquals(other, machine) ? other with { Location = at } : other;
        var phases = calculation.Study.Phases.Select(each => each with { Machines = [.. each.Machines.Select(Move)] });
        return calculation.WithStudy(calculation.Study with { Phases = [.. phases] }, "").Assessor;
    }

    /// <summary>Square cells over a box. A cell has the number of its south-west node.</summary>
    private sealed record SiteGrid(Envelope Box, double Side)
    {
        public IEnumerable<(int X, int Y)> Cells =>
            from x in Enumerable.Range(0, (int)Math.Ceiling(Box.Width / Side))
            from y in Enumerable.Range(0, (int)Math.Ceiling(Box.Height / Side))
            select (x, y);

        public static (int X, int Y)[] CornersOf((int X, int Y) cell) =>
            [cell, (cell.X + 1, cell.Y), (cell.X, cell.Y + 1), (cell.X + 1, cell.Y + 1)];

        public Point PointOf((int X, int Y) node) => Planar.Point(Box.MinX + node.X * Side, Box.MinY + node.Y * Side);

        public Geometry SquareOf((int X, int Y) cell)
        {
            var southWest = PointOf(cell).Coordinate;
            var northEast = PointOf((cell.X + 1, cell.Y + 1)).Coordinate;
            return Planar.Factory.ToGeometry(new Envelope(southWest, northEast));
        }
    }
}
