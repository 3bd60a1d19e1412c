using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Styles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Maps;

/// <summary>
/// What all of a project's maps share, transformed once to the result CRS, in which maps are drawn. Thread-safe.
/// </summary>
internal sealed class MapContext
{
    private readonly Geometry[] footprints;
    private readonly Dictionary<Building, int> positions = new(ReferenceEqualityComparer.Instance);
    private readonly STRtree<int> index;

    public MapContext(Project project, TileStore? tiles = null)
    {
        Project = project;
        var study = project.Study;
        var georeference = project.Georeference;

        var scenes = study.Phases.Select(phase => phase.Scene).Prepend(study.Scene).Distinct();
        var buildings = new List<Building>();
        foreach (var building in scenes.SelectMany(scene => scene.Buildings))
        {
            if (positions.TryAdd(building, buildings.Count))
                buildings.Add(building);
        }
        Cancellation.ThrowIfRequested();
        footprints = ToResult(buildings.Select(building => building.Footprint));
        Cancellation.ThrowIfRequested();
        index = Planar.Index(footprints);
        Work = ToResult(study.Work);
        Site = study.Site is null ? null : ToResult(study.Site);

        // A short step due north from the middle of the work gives the result CRS's scale and rotation there.
        const double StepMetres = 100;
        var middle = Xy.Of(study.Work.EnvelopeInternal.Centre);
        var step = georeference.ToResult(middle + new Xy(0, StepMetres)) - georeference.ToResult(middle);
        MetresPerUnit = StepMetres / step.Length;
        North = (float)double.RadiansToDegrees(Math.Atan2(step.X, step.Y));

        Backdrop = new(project, tiles);
        Streets = [.. project.Basemaps.OfType<VectorBasemap>().Select(basemap => new Streets(basemap, this))];
    }

    public Project Project { get; }

    public Theme Theme => Project.Theme;

    public UnitSystem Units => Project.Study.Units;

    public RasterBackdrop Backdrop { get; }

    public IReadOnlyList<Streets> Streets { get; }

    public Geometry Work { get; }

    public Geometry? Site { get; }

    /// <summary>The ground that one unit of the result CRS covers at the site.</summary>
    public double MetresPerUnit { get; }

    /// <summary>True north, in degrees clockwise from the top of the page.</summary>
    public float North { get; }

    /// <summary>From the local frame to the result CRS.</summary>
    public Geometry[] ToResult(IEnumerable<Geometry> inFrame) =>
        Project.Georeference.FromFrame([.. inFrame], Project.Georeference.ResultCrs);

    public Geometry ToResult(Geometry inFrame) => Project.Georeference.ToResult(inFrame);

    public Geometry FootprintOf(Building building) =>
        positions.TryGetValue(building, out int position) ? footprints[position] : ToResult(building.Footprint);

    /// <summary>A box of the result CRS, with a margin on every side.</summary>
    public Envelope WithMargin(Envelope box, double metres) => Planar.Grown(box, metres / MetresPerUnit);

    public bool IsBuiltOn(Xy place)
    {
        var point = place.ToCoordinate();
        return index.Query(new Envelope(point)).Any(i => SimplePointInAreaLocator.IsContained(point, footprints[i]));
    }
}
