using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Rasters;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Zones;

namespace NoiseVib.Projects.Loading;

/// <summary>What is right key by key, yet doubtful in the project as a whole.</summary>
internal static class ProjectValidator
{
    public static void Raise(Node root, Study study, CellGrid grid, ReadContext context)
    {
        Method(root, study, context.Notes);
        Elevations(root, study, context);
        Coverage(study, grid, context.Notes);
        Demolition(study, context.Notes);
        Historic(study, context.Notes);
    }

    private static void Demolition(Study study, DiagnosticLog notes)
    {
        foreach (var (i, first) in study.Phases.Index())
        {
            foreach (
                var second in study
                    .Phases.Skip(i + 1)
                    .Where(other =>
                        other.Scene != first.Scene
                        && other.Schedule.Start <= first.Schedule.End
                        && first.Schedule.Start <= other.Schedule.End
                    )
            )
                notes.Warn(
                    $"Phases {first.Name} and {second.Name} overlap, yet differ in what is demolished, so their noise does not add up where a building stands in only one. Give both the same \"demolished\"."
                );
        }
    }

    private static void Historic(Study study, DiagnosticLog notes)
    {
        var laxer = study
            .Scene.Buildings.Where(building =>
                building.Occupancy is { IsHistoric: true, Category.Length: > 0 } known
                && study.Rules.Any(rule =>
                    rule.IsDamage && rule.LimitFor(known).Value > rule.LimitFor(known with { Category = "" }).Value
                )
            )
            .ToList();
        if (laxer.Count > 0)
            notes.Warn(
                $"{TextFormat.Count(laxer.Count, "building is", "buildings are")} historic, yet held to the higher vibration limit of the category given ({TextFormat.List(laxer.Select(building => building.Id), 5)}). Leave the category empty for the historic limit."
            );
    }

    private static void Method(Node root, Study study, DiagnosticLog notes)
    {
        var method = study.Noise.Descriptor;
        if (
            method.NeedsSpectrum
            && study
                .Machines.Where(machine => machine.Noise is { HasSpectrum: false })
                .Select(machine => machine.Name)
                .Distinct()
                .ToList()
                is [_, ..] plain
        )
            notes.Warn(
                $"The {method.Name} method is only meaningful with a spectrum, and these have none, so they travel as 500 Hz alone: {TextFormat.List(plain, 8)}. Give them \"octaves\"."
            );
        if (root["ground"] is { } ground && method.GroundOverrideOf(study.Noise) is { } other)
            notes.Notice(
                ground.Describe(
                    $"the ground factor and zones do not apply, because the ground is set by {other.Setting}."
                )
            );
        if (!method.HasDirectivity && study.Machines.Any(machine => machine.Directivity != 1))
            notes.Warn($"The {method.Name} method has no directivity, so \"directivity\" has no effect.");
    }

    private static void Elevations(Node root, Study study, ReadContext context)
    {
        var scene = study.Scene;
        var sunk = scene
            .Buildings.Where(building =>
                building.Top is { } top && top.Metres <= scene.Terrain.MeanAlong(building.Footprint)
            )
            .ToList();
        if (sunk.Count > 0)
            context.Notes.Warn(
                $"{TextFormat.Count(sunk.Count, "building has its", "buildings have their")} top at or below the ground, and so cannot shield ({TextFormat.List(sunk.Select(building => building.Id), 5)}). Check the units of \"top\" and \"terrain\"."
            );
        if (
            scene.Barriers.Any(barrier =>
                barrier.Height is null
                && barrier.Line.Coordinates.All(point => point.Z <= scene.Terrain.At(Xy.Of(point)))
            )
        )
            context.Notes.Warn(
                "A barrier has its top at or below the ground, and so cannot shield. \"top\" is an elevation; use \"height\" for a height above the ground."
            );
        double lowest = scene
            .Buildings.Select(building => building.Top?.Metres)
            .Concat(
                scene
                    .Barriers.Where(barrier => barrier.Height is null)
                    .Select(barrier => (double?)barrier.Line.Coordinate.Z)
            )
            .Min()
            ?? 0;
        if (root["terrain"] is null && lowest > 25)
            context.Notes.Warn(
                $"Every \"top\" is over {study.Units.Show(Length.FromMetres(lowest))}, yet with no terrain the ground is at zero. Add \"terrain\", or give heights."
            );
    }

    private static void Coverage(Study study, CellGrid grid, DiagnosticLog notes)
    {
        if (!Planar.Grown(grid.Bounds, 1).Intersects(study.Work.EnvelopeInternal))
            notes.Warn("The grid does not reach the work. Check grid.extent.");
        var catchments = NotificationBuffer.Of(study);
        var ring = Planar.Grown(
            Planar.Bounds(catchments.Select(buffer => buffer.From)),
            study.Notification.Reach.Metres
        );
        if (study.Scene.Buildings.Count > 0 && !new Footprints(study.Scene.Buildings).Near(ring).Any())
            notes.Warn(
                "No building lies within the notification radius. Check that the buildings cover the site, and their CRS."
            );
        if (
            study.Site is { } site
            && catchments
                .Where(buffer => ReferenceEquals(buffer.From, site))
                .SelectMany(buffer => buffer.Phases)
                .SelectMany(phase => phase.Machines)
                .Where(machine => !Planar.Grown(site.EnvelopeInternal, 10).Contains(machine.Location.EnvelopeInternal))
                .Select(machine => machine.Name)
                .Distinct()
                .ToList()
                is [_, ..] outside
        )
            notes.Notice(
                $"Notification is measured from the site, though these work outside it: {TextFormat.List(outside, 5)}. To measure from them, set notification.from to work."
            );
    }
}
