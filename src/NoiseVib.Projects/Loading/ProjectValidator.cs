using NoiseVib.Gis.Text;
using NoiseVib.Projects.Reading;
using NoiseVib.Rasters;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Zones;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Projects.Loading;

/// <summary>Warns of settings that are valid one by one, but doubtful together.</summary>
internal static class ProjectValidator
{
    /// <summary>With no terrain, tops that are all above this many metres are probably above sea level.</summary>
    private const double MaxLowestTopWithoutTerrain = 25;

    /// <summary>How many metres a machine may reach past the site's box and still count as on the site.</summary>
    private const double SiteTolerance = 10;

    public static void Check(Node root, Study study, CellGrid grid, ReadContext context)
    {
        var notes = context.Notes;
        CheckNoiseMethod(root, study, notes);
        CheckTopsAreAboveGround(study.Scene, notes);
        CheckTopsHaveTerrain(root, study, notes);
        CheckGridReachesWork(study, grid, notes);
        CheckNotification(study, notes);
        CheckDemolitionInOverlappingPhases(study, notes);
        CheckHistoricLimits(study, notes);
    }

    private static void CheckNoiseMethod(Node root, Study study, DiagnosticLog notes)
    {
        var method = study.Noise.Descriptor;
        var withoutSpectrum = study
            .Machines.Where(machine => machine.Noise is { HasSpectrum: false })
            .Select(machine => machine.Name)
            .Distinct()
            .ToList();
        if (method.NeedsSpectrum && withoutSpectrum.Count > 0)
            notes.Warn(
                $"The {method.Name} method is only meaningful with a spectrum, and these have none, "
                    + $"so they travel as 500 Hz alone: {TextFormat.List(withoutSpectrum, 8)}. Give them \"octaves\"."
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

    private static void CheckTopsAreAboveGround(Scene scene, DiagnosticLog notes)
    {
        List<string> buriedIds = [];
        foreach (var building in scene.Buildings.Where(building => building.Solids.Any()))
        {
            Cancellation.ThrowIfRequested();
            if (building.Top is { } top && top.Metres <= scene.Terrain.MeanAlong(building.Footprint))
                buriedIds.Add(building.Id);
        }
        if (buriedIds.Count > 0)
        {
            string subject = TextFormat.Count(buriedIds.Count, "building has its", "buildings have their");
            notes.Warn(
                $"{subject} top at or below the ground, and so cannot shield ({TextFormat.List(buriedIds, 5)}). "
                    + "Check the units of \"top\" and \"terrain\"."
            );
        }

        bool IsBuried(Barrier barrier) =>
            barrier.Height is null && barrier.Line.Coordinates.All(point => point.Z <= scene.Terrain.At(Xy.Of(point)));
        if (scene.Barriers.Any(IsBuried))
            notes.Warn(
                "A barrier has its top at or below the ground, and so cannot shield. "
                    + "\"top\" is an elevation; use \"height\" for a height above the ground."
            );
    }

    private static void CheckTopsHaveTerrain(Node root, Study study, DiagnosticLog notes)
    {
        var roofs = study.Scene.Buildings.Select(building => building.Top?.Metres);
        var barrierTops = study
            .Scene.Barriers.Where(barrier => barrier.Height is null)
            .Select(barrier => (double?)barrier.Line.Coordinate.Z);
        double lowest = roofs.Concat(barrierTops).Min() ?? 0;
        if (root["terrain"] is null && lowest > MaxLowestTopWithoutTerrain)
            notes.Warn(
                $"Every \"top\" is over {study.Units.Show(Length.FromMetres(lowest))}, "
                    + "yet with no terrain the ground is at zero. Add \"terrain\", or give heights."
            );
    }

    private static void CheckGridReachesWork(Study study, CellGrid grid, DiagnosticLog notes)
    {
        if (!Planar.Grown(grid.Bounds, 1).Intersects(study.Work.EnvelopeInternal))
            notes.Warn("The grid does not reach the work. Check grid.extent.");
    }

    private static void CheckNotification(Study study, DiagnosticLog notes)
    {
        var buffers = NotificationBuffer.Of(study);
        var origins = Planar.Bounds(buffers.Select(buffer => buffer.From));
        var reach = Planar.Grown(origins, study.Notification.Reach.Metres);
        if (study.Scene.Buildings.Count > 0 && !new Footprints(study.Scene.Buildings).Near(reach).Any())
            notes.Warn(
                "No building lies within the notification radius. "
                    + "Check that the buildings cover the site, and their CRS."
            );
        if (study.Site is not { } site)
            return;

        var siteBox = Planar.Grown(site.EnvelopeInternal, SiteTolerance);
        var outside = buffers
            .Where(buffer => ReferenceEquals(buffer.From, site))
            .SelectMany(buffer => buffer.Phases)
            .SelectMany(phase => phase.Machines)
            .Where(machine => !siteBox.Contains(machine.Location.EnvelopeInternal))
            .Select(machine => machine.Name)
            .Distinct()
            .ToList();
        if (outside.Count > 0)
            notes.Notice(
                $"Notification is measured from the site, though these work outside it: {TextFormat.List(outside, 5)}. "
                    + "To measure from them, set notification.from to work."
            );
    }

    private static void CheckDemolitionInOverlappingPhases(Study study, DiagnosticLog notes)
    {
        foreach (var (i, first) in study.Phases.Index())
        {
            foreach (var second in study.Phases.Skip(i + 1).Where(other => other.Scene != first.Scene))
            {
                if (second.Schedule.Start <= first.Schedule.End && first.Schedule.Start <= second.Schedule.End)
                    notes.Warn(
                        $"Phases {first.Name} and {second.Name} overlap, yet differ in what is demolished, "
                            + "so their noise does not add up where a building stands in only one. "
                            + "Give both the same \"demolished\"."
                    );
            }
        }
    }

    private static void CheckHistoricLimits(Study study, DiagnosticLog notes)
    {
        bool CategoryRaisesLimit(Occupancy occupancy) =>
            study.Rules.Any(rule =>
                rule.IsDamage && rule.LimitFor(occupancy).Value > rule.LimitFor(occupancy with { Category = "" }).Value
            );

        var ids = study
            .Scene.Buildings.Where(building => building.Occupancy is { IsHistoric: true, Category.Length: > 0 })
            .Where(building => CategoryRaisesLimit(building.Occupancy))
            .Select(building => building.Id)
            .ToList();
        if (ids.Count == 0)
            return;
        string buildingsAre = TextFormat.Count(ids.Count, "building is", "buildings are");
        notes.Warn(
            $"{buildingsAre} historic, yet held to the higher vibration limit of the category given "
                + $"({TextFormat.List(ids, 5)}). Leave the category empty for the historic limit."
        );
    }
}
