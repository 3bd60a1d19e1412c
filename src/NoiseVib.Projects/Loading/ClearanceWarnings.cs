using NetTopologySuite.Geometries;
using NoiseVib.Clearance;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Loading;

/// <summary>Warns of machines and receivers that stand on a barrier, and of machines that work across one.</summary>
internal static class ClearanceWarnings
{
    /// <summary>Anticlockwise from the x axis.</summary>
    private static readonly string[] Compass =
    [
        "east",
        "north-east",
        "north",
        "north-west",
        "west",
        "south-west",
        "south",
        "south-east",
    ];

    public static IEnumerable<string> Find(Study study) =>
        study.Scene.Barriers.Count == 0 ? [] : OfMachines(study).Concat(OfReceivers(study)).Distinct();

    private static IEnumerable<string> OfMachines(Study study)
    {
        foreach (var phases in study.Phases.GroupBy(phase => phase.Scene))
        {
            var scene = phases.Key;
            var footprints = Footprints.OfSolids(scene.Buildings);
            var noisy = phases.SelectMany(phase => phase.Machines).Where(machine => machine.Noise is not null);
            foreach (var sameHeight in noisy.GroupBy(machine => machine.Height))
            {
                var clearance = new MachineClearance(scene, footprints, sameHeight.Key.Metres);
                foreach (var sameLocation in sameHeight.GroupBy(machine => machine.Location))
                {
                    Cancellation.ThrowIfRequested();
                    foreach (string warning in Describe(sameLocation, clearance.Apply(sameLocation.Key), study.Units))
                        yield return warning;
                }
            }
        }
    }

    private static IEnumerable<string> Describe(
        IGrouping<Geometry, Machine> machines,
        ClearedLocation cleared,
        UnitSystem units
    )
    {
        string names = TextFormat.List(machines.Select(machine => machine.Name).Distinct(), 5);
        string what = machines.Key.Dimension switch
        {
            Dimension.Point => "position",
            Dimension.Curve => "path",
            _ => "area",
        };
        string clearance = units.Show(Length.FromMetres(MachineClearance.Distance));
        if (cleared.Moves.Count > 0)
        {
            var furthest = cleared.Moves.MaxBy(move => move.Distance);
            string distance = units.Show(Length.FromMetres(furthest.Distance));
            string where = cleared.Moves.All(move => move.IsOnSiteSide)
                ? "to the site's side"
                : $"to the {Direction(furthest)}";
            yield return $"The {what} of {names} is on a barrier, or within {clearance} of it. "
                + $"For noise it is moved {where}, by up to {distance}. "
                + "If that is the wrong side, draw it further from the barrier.";
        }

        if (cleared.IsCutShort)
        {
            yield return machines.Key.Dimension == Dimension.Curve
                ? $"The path of {names} crosses a barrier, or ends on it, with no room beyond. "
                    + "For noise, that end is left out."
                : $"A narrow part of the area of {names} has no room beside a barrier. "
                    + "For noise, that part is left out. If work goes on there, add it as a path.";
        }
        if (cleared.IsCrossed)
        {
            yield return $"The {what} of {names} crosses a barrier. "
                + "The work is counted on both sides, and the barrier as closed. "
                + "If a gate there stands open, draw the gap; if the work stays on one side, change its location.";
        }
    }

    private static IEnumerable<string> OfReceivers(Study study)
    {
        var footprints = Footprints.OfSolids(study.Scene.Buildings);
        List<string> moved = [];
        List<string> covered = [];
        foreach (var sameHeight in study.Receivers.GroupBy(receiver => receiver.Height))
        {
            var clearance = new ReceiverClearance(study.Scene, footprints, sameHeight.Key.Metres);
            foreach (var receiver in sameHeight)
            {
                Cancellation.ThrowIfRequested();
                var point = Xy.Of(receiver.Place.Coordinate);
                if (clearance.CoveredBuilding(point) is not null)
                    covered.Add(receiver.Id);
                if (clearance.Apply(point) != point)
                    moved.Add(receiver.Id);
            }
        }

        if (covered.Count > 0)
        {
            string receiversAre = TextFormat.Count(covered.Count, "receiver is", "receivers are");
            yield return $"{receiversAre} on a wall that a barrier stands against ({TextFormat.List(covered, 5)}). "
                + "There is no open air there, so the noise is that of the building's loudest point.";
        }

        if (moved.Count > 0)
        {
            string receiversAre = TextFormat.Count(moved.Count, "receiver is", "receivers are");
            yield return $"{receiversAre} on the line of a taller barrier ({TextFormat.List(moved, 5)}). "
                + "Noise is computed just behind it, on the side away from the site, where its shadow is deepest. "
                + "To see the level further back, add a receiver there.";
        }
    }

    private static string Direction(MovedPoint move)
    {
        double turns = Math.Atan2(move.To.Y - move.From.Y, move.To.X - move.From.X) / Math.Tau;
        return Compass[((int)Math.Round(turns * Compass.Length) + Compass.Length) % Compass.Length];
    }
}
