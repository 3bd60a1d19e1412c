using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Styles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Maps;

/// <summary>What all of a project's maps share, carried once into the result CRS, in which they are drawn. Threads may share it.</summary>
internal sealed class MapContext
{
    private readonly Building[] buildings;
    private readonly Geometry[] footprints;
    private readonly Dictionary<Building, int> positions = new(ReferenceEqualityComparer.Instance);
    private readonly STRtree<int> index;

    public MapContext(Project project, TileStore? tiles = null)
    {
        Project = project;
        var study = project.Study;
        buildings =
        [
            .. study
                .Phases.Select(phase => phase.Scene)
                .Prepend(study.Scene)
                .Distinct()
                .SelectMany(scene => scene.Buildings)
                .Where(building => positions.TryAdd(building, positions.Count)),
        ];
        footprints = Carry(buildings.Select(building => building.Footprint));
        index = Planar.Index(footprints);
        (Work, Site) = (Carry(study.Work), study.Site is null ? null : Carry(study.Site));
        var middle = Xy.Of(study.Work.EnvelopeInternal.Centre);
        var north = project.Georeference.ToResult(middle + new Xy(0, 100)) - project.Georeference.ToResult(middle);
        (MetresPerUnit, North) = (100 / north.Length, (float)double.RadiansToDegrees(Math.Atan2(north.X, north.Y)));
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

    /// <summary>From the frame to the result CRS.</summary>
    public Geometry[] Carry(IEnumerable<Geometry> inFrame) =>
        Project.Georeference.FromFrame([.. inFrame], Project.Georeference.Result);

    public Geometry Carry(Geometry inFrame) => Project.Georeference.ToResult(inFrame);

    public Geometry FootprintOf(Building building) =>
        positions.TryGetValue(building, out int position) ? footprints[position] : Carry(building.Footprint);

    /// <summary>A box with so much ground added on every side.</summary>
    public Envelope Round(Envelope box, double metres) => Planar.Grown(box, metres / MetresPerUnit);

    public bool IsBuiltOn(Xy place) =>
        place.ToCoordinate() is var point
        && index.Query(new Envelope(point)).Any(i => SimplePointInAreaLocator.IsContained(point, footprints[i]));
}
