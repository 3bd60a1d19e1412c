using NetTopologySuite.Geometries;
using NoiseVib.Frames;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// Ties the engine's frame to the world. PROJ takes each CRS to longitude and latitude on the project's datum, and a
/// <see cref="LocalFrame"/> centred near the site takes those to metres on the ground. A local project has only a
/// shift and a change of unit.
/// </summary>
internal sealed class Georeference
{
    public const string LocalName = "local";

    /// <summary>A CRS that distorts distances by more than this fraction is not used for results.</summary>
    private const double MaxDistortion = 0.005;

    /// <summary>Longer edges, in metres, are split first, since a straight line in one CRS curves in another.</summary>
    private const double MaxEdge = 200;

    private const double RoughMetresPerDegree = 111_000;

    /// <summary>
    /// The centre is rounded to a multiple of 256 units, or of 1/256 of a degree. A small move of the work then leaves
    /// the frame, and so all cached results, as they were.
    /// </summary>
    private const double CentreStep = 256;

    private readonly LocalFrame? frame;

    /// <summary>Longitude and latitude on the project's datum; null for a local project.</summary>
    private readonly Crs? geographic;
    private readonly Xy localOrigin;
    private readonly Dictionary<(Crs From, Crs To), Transformation> transformations = [];

    private Georeference(Xy localOrigin, double metresPerUnit)
    {
        this.localOrigin = localOrigin;
        MetresPerUnit = metresPerUnit;
    }

    private Georeference(Xy centre, Crs crs)
    {
        geographic = crs.ToGeographic();
        var rounded = Round(centre, crs.IsGeographic ? 1 / CentreStep : CentreStep);
        var centreInDegrees = Transform([rounded], crs, geographic)[0] * geographic.DegreesPerAngularUnit;
        frame = LocalFrame.CentredOnLonLat(centreInDegrees, geographic.Ellipsoid);
        ProjectCrs = crs;
        LonLatCrs = Crs.Wgs84;
        bool suitsResults = !crs.IsGeographic && KeepsDistances(crs);
        ResultCrs = suitsResults ? crs : UtmZoneAt(FromFrame([default(Xy)], LonLatCrs)[0]);
        MetresPerUnit = suitsResults ? crs.MetresPerUnit : 1;
    }

    /// <summary>The CRS of coordinates that are typed in the project file; null for a local project.</summary>
    public Crs? ProjectCrs { get; }

    /// <summary>The CRS of results; null for a local project.</summary>
    public Crs? ResultCrs { get; }

    /// <summary>WGS84; null for a local project.</summary>
    public Crs? LonLatCrs { get; }

    /// <summary>The nominal size of the result CRS's unit.</summary>
    public double MetresPerUnit { get; }

    public string Name => ResultCrs?.Name ?? LocalName;

    public static Georeference Local(Xy centre, UnitSystem units) =>
        new(Round(centre, CentreStep), units.MetresPerUnit);

    /// <summary>
    /// The frame at a point in the project's CRS. Results are in that CRS too, unless it is in degrees or distorts
    /// distances: then they are in the UTM zone.
    /// </summary>
    public static Georeference At(Xy centre, Crs crs) => new(centre, crs);

    /// <summary>A distant point comes out far from the centre, and one that cannot be transformed as NaN.</summary>
    public Xy[] ToFrame(Xy[] points, Crs? from)
    {
        if (frame is null || geographic is null || from is null)
            return ConvertAll(points, point => (point - localOrigin) * MetresPerUnit);
        var angles = Transform(points, from, geographic);
        return ConvertAll(angles, lonLat => frame.Project(lonLat * geographic.DegreesPerAngularUnit));
    }

    public Xy[] FromFrame(Xy[] points, Crs? to)
    {
        if (frame is null || geographic is null || to is null)
            return ConvertAll(points, point => point * (1 / MetresPerUnit) + localOrigin);
        var angles = ConvertAll(points, point => frame.Unproject(point) * (1 / geographic.DegreesPerAngularUnit));
        return Transform(angles, geographic, to);
    }

    /// <summary>Good enough for a tolerance, even in degrees.</summary>
    public double RoughMetresPerUnitOf(Crs? crs) =>
        crs is null ? MetresPerUnit
        : crs.IsGeographic ? RoughMetresPerDegree
        : crs.MetresPerUnit;

    public Xy ToResult(Xy point) => FromFrame([point], ResultCrs)[0];

    public Geometry[] ToFrame(IReadOnlyList<Geometry> geometries, Crs? from)
    {
        double maxEdge = double.PositiveInfinity;
        if (frame is not null && from is not null)
            maxEdge = MaxEdge / (from.IsGeographic ? RoughMetresPerDegree : from.MetresPerUnit);
        return Transform(geometries, points => ToFrame(points, from), maxEdge);
    }

    public Geometry[] FromFrame(IReadOnlyList<Geometry> geometries, Crs? to) =>
        Transform(geometries, points => FromFrame(points, to), frame is null ? double.PositiveInfinity : MaxEdge);

    public Geometry ToResult(Geometry geometry) => FromFrame([geometry], ResultCrs)[0];

    /// <summary>From the result CRS to WGS84; unchanged in a local project.</summary>
    public IReadOnlyList<Geometry> ResultToLonLat(IReadOnlyList<Geometry> geometries) =>
        ResultCrs is { } from && LonLatCrs is { } to
            ? Transform(geometries, points => Transform(points, from, to), MaxEdge / MetresPerUnit)
            : geometries;

    private static Xy Round(Xy point, double step) =>
        new(Math.Round(point.X / step) * step, Math.Round(point.Y / step) * step);

    private static Xy[] ConvertAll(Xy[] points, Func<Xy, Xy> convert)
    {
        var converted = new Xy[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            if (i % 16_384 == 0)
                Cancellation.ThrowIfRequested();
            converted[i] = convert(points[i]);
        }
        return converted;
    }

    private static Crs? UtmZoneAt(Xy lonLat)
    {
        const int NorthernCodes = 32600;
        const int SouthernCodes = 32700;
        int zone = Math.Clamp((int)((lonLat.X + 180) / 6), 0, 59) + 1;
        return Crs.Parse($"EPSG:{(lonLat.Y < 0 ? SouthernCodes : NorthernCodes) + zone}");
    }

    /// <summary>Copies the geometries, and transforms all their coordinates in one call. Z is kept.</summary>
    private static Geometry[] Transform(IReadOnlyList<Geometry> geometries, Func<Xy[], Xy[]> transform, double maxEdge)
    {
        var coordinates = new List<Coordinate>();
        Coordinate[] CopyLine(Coordinate[] line)
        {
            Cancellation.ThrowIfRequested();
            Coordinate[] copy = [.. SplitLongEdges(line, maxEdge).Select(at => new CoordinateZ(at.X, at.Y, at.Z))];
            coordinates.AddRange(copy);
            return copy;
        }

        Geometry[] copies = [.. geometries.Select(geometry => Planar.Edit(geometry, CopyLine))];
        var transformed = transform([.. coordinates.Select(Xy.Of)]);
        for (int i = 0; i < transformed.Length; i++)
        {
            coordinates[i].X = transformed[i].X;
            coordinates[i].Y = transformed[i].Y;
        }
        foreach (var copy in copies)
            copy.GeometryChanged();
        return copies;
    }

    private static Coordinate[] SplitLongEdges(Coordinate[] line, double maxEdge)
    {
        if (line.Length < 2)
            return line;
        double longest = line.Zip(line.Skip(1), (a, b) => a.Distance(b)).Max();
        // An absurdly long edge means a wrong CRS, which is reported later. Splitting it would only fill the memory.
        return longest > maxEdge && longest < 1000 * maxEdge ? Planar.Densify(line, maxEdge) : line;
    }

    /// <summary>Measures 100 m from the centre in three directions.</summary>
    private bool KeepsDistances(Crs crs)
    {
        var points = FromFrame([default, new Xy(100, 0), new Xy(0, 100), new Xy(60, 80)], crs);
        var scales = points.Skip(1).Select(point => (point - points[0]).Length * crs.MetresPerUnit / 100);
        return scales.All(scale => Math.Abs(scale - 1) <= MaxDistortion);
    }

    private Xy[] Transform(Xy[] points, Crs from, Crs to) => GetTransformation(from, to).Apply(points);

    private Transformation GetTransformation(Crs from, Crs to)
    {
        lock (transformations)
        {
            if (!transformations.TryGetValue((from, to), out var transformation))
            {
                transformation = Transformation.Between(from, to);
                transformations.Add((from, to), transformation);
            }
            return transformation;
        }
    }
}
