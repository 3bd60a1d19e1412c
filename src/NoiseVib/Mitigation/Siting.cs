using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Mitigation;

/// <summary>Where on the site one machine may stand, and the nearest such place to where it is.</summary>
internal sealed record SitingArea(Phase Phase, Machine Machine, Geometry Area, Point? Nearest, Length Cell);

/// <summary>
/// Stands a machine at each corner of a net of cells over the site, and assesses its phase in full. It may stand where it takes
/// no place over a limit; at a place that is over without it, its own noise must be within the limit. A cell counts if all its corners do.
/// </summary>
internal sealed class Siting(
    Calculation calculation,
    IReadOnlyList<TargetAssessment> places,
    Geometry site,
    Workers workers
)
{
    private const int Cells = 300;

    public SitingArea Of(Phase phase, Machine machine)
    {
        var (machineIndex, objective) = (
            calculation.Assessor.MachineIndex,
            new ExceedanceObjective(calculation.Assessor, [phase])
        );
        int number = Array.FindIndex(machineIndex.Machines, other => ReferenceEquals(other, machine));
        var footprints = new Footprints(phase.Scene.Buildings);
        var open = SetbackSolver.Clear(footprints.Outside(site), new SetbackSolver(calculation, places).Of(number));
        double side = Math.Sqrt(site.Area / Cells);
        var (box, ground) = (
            site.EnvelopeInternal,
            NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(open)
        );
        Point Node((int X, int Y) at) => Planar.Point(box.MinX + at.X * side, box.MinY + at.Y * side);
        Geometry Square((int X, int Y) at) =>
            Planar.Factory.ToGeometry(new Envelope(Node(at).Coordinate, Node((at.X + 1, at.Y + 1)).Coordinate));
        static (int, int)[] Corners((int X, int Y) at) =>
            [at, (at.X + 1, at.Y), (at.X, at.Y + 1), (at.X + 1, at.Y + 1)];
        List<(int, int)> cells =
        [
            .. Enumerable
                .Range(0, (int)Math.Ceiling(box.Width / side))
                .SelectMany(x => Enumerable.Range(0, (int)Math.Ceiling(box.Height / side)).Select(y => (x, y)))
                .Where(cell => ground.Intersects(Square(cell))),
        ];
        List<(int, int)> nodes = [.. cells.SelectMany(Corners).Distinct()];

        var rest = places
            .Select(place => (place.Target, Excess: Excess(objective, place, other => other != number)))
            .ToList();
        var good = nodes
            .Zip(
                workers.Map(nodes, node =>
                    !footprints.Around(Node(node).Coordinate).Any()
                    && (machine.Noise is null || Allows(Node(node), number, objective, rest))
                )
            )
            .Where(each => each.Second)
            .Select(each => each.First)
            .ToHashSet();
        var area = cells.FindAll(cell => Corners(cell).All(good.Contains)) is [_, ..] whole
            ? Planar.Keep(Planar.Intersection(Planar.Union(whole.Select(Square)), open), Dimension.Surface)
            : Planar.Factory.CreatePolygon();
        var nearest = good.Select(Node)
            .Where(node => ground.Contains(node) && !area.IsEmpty && area.IsWithinDistance(node, 1e-6))
            .MinBy(machine.Location.Distance);
        return new SitingArea(phase, machine, area, nearest, Length.FromMetres(side));
    }

    /// <summary>From some of the machines alone.</summary>
    private static double Excess(ExceedanceObjective objective, TargetAssessment place, Func<int, bool> counts) =>
        objective.Of(place.Target, ExceedanceObjective.IsTraced, rule =>
            objective
                .Assessor.ContributionsAt(rule, place.Target.Occupancy, place.Points)
                .Select(contributions =>
                    contributions with
                    {
                        Values = objective.Assessor.MachineIndex.Each(machine =>
                            counts(machine) ? contributions.Values[machine] : 0
                        ),
                    }
                )
        );

    private bool Allows(
        Point at,
        int number,
        ExceedanceObjective objective,
        List<(AssessmentTarget Premises, double Excess)> rest
    )
    {
        var (study, assessor) = (calculation.Study, objective.Assessor);
        var (machine, phase) = (
            assessor.MachineIndex.Machines[number],
            assessor.MachineIndex.Phases[assessor.MachineIndex.PhaseOf[number]]
        );
        var moved = new ExceedanceObjective(
            calculation
                .WithStudy(
                    study with
                    {
                        Phases =
                        [
                            .. study.Phases.Select(each =>
                                each with
                                {
                                    Machines =
                                    [
                                        .. each.Machines.Select(other =>
                                            ReferenceEquals(other, machine) ? other with { Location = at } : other
                                        ),
                                    ],
                                }
                            ),
                        ],
                    },
                    ""
                )
                .Assessor,
            [phase]
        );
        foreach (
            var (target, without, metres) in rest.Select(each =>
                    (each.Premises, each.Excess, Metres: each.Premises.Geometry.Distance(at))
                )
                .OrderBy(each => each.Metres)
        )
        {
            bool isOverAnyway = without >= ExceedanceObjective.Over;
            bool TakesOver(Func<int, double> energy)
            {
                double alone = objective.Of(target, ExceedanceObjective.IsTraced, rule =>
                    [
                        assessor.Contributions.Noise(
                            rule,
                            target.Occupancy,
                            other => other == number ? (energy(other), energy(other)) : (0, 0),
                            _ => metres
                        ),
                    ]
                );
                return double.IsFinite(alone)
                    && Decibels.ToEnergy(alone) + (isOverAnyway ? 0 : Decibels.ToEnergy(without)) > 1;
            }

            if (!moved.Assessor.Bound.MightBe(target, TakesOver))
                continue;
            if (
                Excess(moved, moved.Assessor.Assess([target], new Workers(1))[0], other =>
                    other == number || !isOverAnyway
                ) > 0
            )
                return false;
        }
        return true;
    }
}
