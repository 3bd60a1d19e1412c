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
using NoiseVib.Rasters;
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
        string fullPath = FindProjectFile(path);
        string folder = Path.GetDirectoryName(fullPath) ?? ".";
        var context = new ReadContext(folder);
        var root = Yaml.Load(fullPath, Path.GetFileName(fullPath), context.Notes);
        // The version is checked first, since errors about a newer file's unknown keys would mislead.
        FormatVersion.Check(root);
        context.Section(root, Keys);

        // Each reader notes its mistakes and goes on. Messages come out in the order of these steps.
        context.Mistakes.Try(() => GeoreferenceReader.Read(root, context));
        var study = ReadStudy(root, Path.GetFileName(folder), context);
        var scenarios = new ScenarioReader(root, study, context);
        study = scenarios.Read();
        var figures = FigureReader.Read(root, context);
        var basemaps = BasemapReader.Read(root["basemap"], context);
        var formats = FormatReader.Read(root["formats"], context);
        var monitoring = MonitoringReader.Read(root["monitoring"], context);
        var outreach = OutreachReader.Read(root, context);
        var buildTerrain = context.Mistakes.Try(() => TerrainReader.Open(root["terrain"], context), null);
        context.Mistakes.ThrowIfAny();

        // The remaining steps need a complete study.
        var georeference = context.Georeference
            ?? throw new InvalidOperationException("A project with no mistakes has a place.");
        var grid = GridReader.LayOut(root["grid"] ?? root, study, georeference);
        if (buildTerrain is not null && root["terrain"] is { } terrainNode)
        {
            study = WithTerrain(study, buildTerrain(TerrainReader.NearBox(study.Work)));
            var mappedArea = MappedArea(study, grid);
            TerrainReader.ReportFill(terrainNode, study.Scene.Terrain, mappedArea, context);
            PreloadFarTerrain(study.Scene, mappedArea);
        }
        Validate(root, study, grid, context);
        GivenValues.ReportKeys(root, context.Notes);
        context.Given.ReportCells(context.Notes);

        return new Project(fullPath, study, georeference, grid, context.Notes)
        {
            Scenarios = scenarios,
            Figures = figures,
            Outreach = outreach,
            Monitoring = monitoring,
            Basemaps = basemaps,
            Formats = formats,
        };
    }

    private static string FindProjectFile(string path)
    {
        string fullPath = Path.GetFullPath(Directory.Exists(path) ? Path.Join(path, "project.yaml") : path);
        if (!File.Exists(fullPath))
            throw new InputException(
                $"{path}: there is no such project file. Check the path, or write one with \"noisevib init\"."
            );
        return fullPath;
    }

    /// <summary>The study without its scenarios or terrain.</summary>
    private static Study ReadStudy(Node root, string defaultName, ReadContext context)
    {
        var site = context.Mistakes.Try(() => LocationReader.ReadSite(root["site"], context), null);
        var scene = ReadScene(root, site, context);
        var phases = new PhaseReader(root, site, scene, context);
        var study = new Study
        {
            Name = context.Value(root["name"], text => text, defaultName),
            Units = context.Units,
            Site = site,
            Scene = scene,
            Phases = phases.Read(),
            Holidays = phases.Holidays,
            Receivers = ReceiverReader.Read(root["receivers"], context),
            Noise = SettingsReader.ReadNoise(root["noise"], context),
            Combination = phases.Combination,
            Grid = GridReader.ReadSettings(root, context),
            Survey = SettingsReader.ReadSurvey(root["survey"], context),
            Notification = NotificationReader.Read(root, context),
        };
        return CriteriaReader.Read(root, study, context);
    }

    private static Scene ReadScene(Node root, Geometry? site, ReadContext context)
    {
        var buildings = new BuildingReader(root["buildings"], context);
        var (groundFactor, groundZones) = SceneReader.ReadGround(root["ground"], context);
        return new Scene
        {
            Buildings = buildings.Standing,
            Barriers = SceneReader.ReadBarriers(root["barriers"], context),
            GroundFactor = groundFactor,
            GroundZones = groundZones,
            Site = site,
        };
    }

    /// <summary>The box round the work, the receivers, the grid and the work of every scenario.</summary>
    private static Envelope MappedArea(Study study, CellGrid grid)
    {
        Envelope area = study.Work.EnvelopeInternal;
        area.ExpandToInclude(Planar.Bounds(study.Receivers.Select(receiver => receiver.Place)));
        area.ExpandToInclude(grid.Bounds);
        area.ExpandToInclude(Planar.Bounds(study.Scenarios.Select(scenario => scenario.Study.Work)));
        return area;
    }

    /// <summary>The far terrain is read on first use. If a run will need it, this makes that happen now.</summary>
    private static void PreloadFarTerrain(Scene scene, Envelope mappedArea)
    {
        var footprints = scene.Buildings.Select(building => building.Footprint);
        var barriers = scene.Barriers.Select(barrier => barrier.Line);
        var area = mappedArea.Copy();
        area.ExpandToInclude(Planar.Bounds(footprints.Concat(barriers)));
        _ = scene.Terrain.At(new Xy(area.MinX, area.MinY));
        _ = scene.Terrain.At(new Xy(area.MaxX, area.MaxY));
    }

    private static void Validate(Node root, Study study, CellGrid grid, ReadContext context)
    {
        NotificationReader.Check(root, study, context);
        ProjectValidator.Check(root, study, grid, context);
        foreach (var scenario in study.Scenarios)
            ProjectValidator.Check(root, scenario.Within(study).Study, grid, context);
        WarnOfClearances(study, context.Notes);
        context.Mistakes.ThrowIfAny();
    }

    /// <summary>A scenario does not repeat the warnings of the project itself.</summary>
    private static void WarnOfClearances(Study study, DiagnosticLog notes)
    {
        List<string> projectWarnings = [.. ClearanceWarnings.Find(study)];
        projectWarnings.ForEach(notes.Warn);
        foreach (var scenario in study.Scenarios)
        {
            foreach (string warning in ClearanceWarnings.Find(scenario.Within(study).Study).Except(projectWarnings))
                notes.Warn($"In scenario {scenario.Name}: {warning}");
        }
    }

    /// <summary>Puts the terrain under every scene. Phases that shared a scene still do.</summary>
    private static Study WithTerrain(Study study, Terrain terrain)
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
