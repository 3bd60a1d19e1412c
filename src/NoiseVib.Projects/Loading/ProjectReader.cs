using NetTopologySuite.Geometries;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Projects.Criteria;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Readings;
using NoiseVib.Projects.Scenarios;
using NoiseVib.Projects.Settings;
using NoiseVib.Projects.Sites;
using NoiseVib.Projects.Styles;
using NoiseVib.Projects.Values;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Projects.Loading;

/// <summary>Reads a project file and all that it names, and reports every mistake at once.</summary>
internal static class ProjectReader
{
    public static IReadOnlyList<string> Keys { get; } =
    [
        "version",
        "name",
        "crs",
        "units",
        "site",
        "buildings",
        "barriers",
        "ground",
        "terrain",
        "receivers",
        "catalogues",
        "noise",
        "vibration",
        "grid",
        "contours",
        "survey",
        "notification",
        "phases",
        "addresses",
        "parcels",
        "viewer",
        "monitoring",
        "scenarios",
        "budget",
        "prices",
        "figures",
        "basemap",
        "formats",
        "holidays",
        "criteria",
        "monitors",
        "rooms",
    ];

    /// <exception cref="InputException">The input is at fault.</exception>
    public static Project Load(string path)
    {
        string full = Path.GetFullPath(Directory.Exists(path) ? Path.Join(path, "project.yaml") : path),
            folder = Path.GetDirectoryName(full) ?? ".";
        if (!File.Exists(full))
            throw new InputException(
                $"{path}: there is no such project file. Check the path, or write one with \"noisevib init\"."
            );
        var context = new ReadContext(folder);
        var root = Yaml.Load(full, Path.GetFileName(full), context.Notes);
        // A newer file's unknown keys would only mislead.
        FormatVersion.Check(root);
        context.Section(root, Keys);
        context.Mistakes.Try(() => GeoreferenceReader.Read(root, context));

        var site = context.Mistakes.Try(() => LocationReader.Site(root["site"], context), null);
        var buildings = new BuildingReader(root["buildings"], context);
        var (groundFactor, groundZones) = SceneReader.Ground(root["ground"], context);
        var scene = new Scene
        {
            Buildings = buildings.Standing,
            Barriers = SceneReader.Barriers(root["barriers"], context),
            GroundFactor = groundFactor,
            GroundZones = groundZones,
            Site = site,
        };
        var phases = new PhaseReader(root, site, scene, context);
        var study = new Study
        {
            Name = context.Value(root["name"], text => text, Path.GetFileName(folder)),
            Units = context.Units,
            Site = site,
            Scene = scene,
            Phases = phases.Read(),
            Holidays = phases.Holidays,
            Receivers = ReceiverReader.Read(root["receivers"], context),
            Noise = SettingsReader.Noise(root["noise"], context),
            Combination = phases.Combination,
            Grid = GridReader.Settings(root, context),
            Survey = SettingsReader.Survey(root["survey"], context),
            Notification = NotificationReader.Read(root, context),
        };
        study = CriteriaReader.Read(root, study, context);
        var scenarios = new ScenarioReader(root, study, context);
        study = scenarios.Read();
        var (figures, basemaps, formats) = (
            FigureReader.Read(root, context),
            BasemapReader.Read(root["basemap"], context),
            FormatReader.Read(root["formats"], context)
        );
        var monitoring = MonitoringReader.Read(root["monitoring"], context);
        var outreach = OutreachReader.Read(root, context);
        var terrain = context.Mistakes.Try(() => TerrainReader.Open(root["terrain"], context), null);
        context.Mistakes.ThrowIfAny();

        var georeference = context.Georeference
            ?? throw new InvalidOperationException("A project with no mistakes has a place.");
        var grid = GridReader.Lay(root["grid"] ?? root, study, georeference);
        if (terrain is not null && root["terrain"] is { } terrainNode)
        {
            study = study.On(terrain(TerrainReader.NearBox(study.Work)));
            Envelope area = study.Work.EnvelopeInternal;
            area.ExpandToInclude(Planar.Bounds(study.Receivers.Select(receiver => receiver.Place)));
            area.ExpandToInclude(grid.Bounds);
            area.ExpandToInclude(Planar.Bounds(study.Scenarios.Select(scenario => scenario.Study.Work)));
            TerrainReader.ReportFill(terrainNode, study.Scene.Terrain, area, context);

            // The far terrain is read on first use, which should be now if a run will need it.
            area.ExpandToInclude(
                Planar.Bounds(
                    scene
                        .Buildings.Select(building => building.Footprint)
                        .Concat(scene.Barriers.Select(barrier => barrier.Line))
                )
            );
            _ = (study.Scene.Terrain.At(new(area.MinX, area.MinY)), study.Scene.Terrain.At(new(area.MaxX, area.MaxY)));
        }
        NotificationReader.Check(root, study, context);
        foreach (var each in study.Scenarios.Select(scenario => scenario.Within(study).Study).Prepend(study))
            ProjectValidator.Raise(root, each, grid, context);
        List<string> crowded = [.. ClearanceWarnings.Of(study)];
        crowded.ForEach(context.Notes.Warn);
        foreach (var scenario in study.Scenarios)
        {
            foreach (string warning in ClearanceWarnings.Of(scenario.Within(study).Study).Except(crowded))
                context.Notes.Warn($"In scenario {scenario.Name}: {warning}");
        }
        context.Mistakes.ThrowIfAny();
        return new Project(full, study, georeference, grid, context.Notes)
        {
            Scenarios = scenarios,
            Figures = figures,
            Outreach = outreach,
            Monitoring = monitoring,
            Basemaps = basemaps,
            Formats = formats,
        };
    }

    /// <summary>Phases that shared a scene still do.</summary>
    private static Study On(this Study study, Terrain terrain)
    {
        var scenes = study
            .Phases.Select(phase => phase.Scene)
            .Append(study.Scene)
            .Distinct()
            .ToDictionary(scene => scene, scene => scene with { Terrain = terrain });
        return study with
        {
            Scene = scenes[study.Scene],
            Phases = [.. study.Phases.Select(phase => phase with { Scene = scenes[phase.Scene] })],
        };
    }
}
