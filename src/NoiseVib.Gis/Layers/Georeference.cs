using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// Ties the engine's frame to the world. The frame is a transverse Mercator centred near the site with scale 1,
/// so a metre in it is a metre on the ground. A local project has only a shift and a change of unit.
/// </summary>
internal sealed class Georeference
{
    public const string LocalName = "local";

    /// <summary>A CRS that bends distances by more than this is no good for results.</summary>
    private const double MostDistortion = 0.005;

    /// <summary>Edges are cut to this many metres before they are carried, since a straight line in one CRS curves in another.</summary>
    private const double LongestEdge = 200;

    private readonly Crs? frame;
    private readonly Xy origin;
    private readonly Dictionary<(Crs, Crs), Transformation> transformations = [];

    private Georeference(Crs? typed, Crs? frame, Xy origin, double metresPerUnit) =>
        (Typed, Result, this.frame, this.origin, MetresPerUnit, LonLat) = (
            typed,
            typed,
            frame,
            origin,
            metresPerUnit,
            typed is null ? null : Crs.Wgs84
        );

    /// <summary>The CRS of typed coordinates; null for a local project.</summary>
    public Crs? Typed { get; }

    /// <summary>The CRS of results; null for a local project.</summary>
    public Crs? Result { get; private set; }

    /// <summary>WGS84; null for a local project.</summary>
    public Crs? LonLat { get; }

    /// <summary>The nominal size of the result CRS's unit.</summary>
    public double MetresPerUnit { get; private set; }

    public string Name => Result?.Name ?? LocalName;

    public static Georeference Local(Xy centre, UnitSystem units) =>
        new(null, null, Rounded(centre, 256), units.MetresPerUnit);

    /// <summary>The frame at a point in the project's CRS. Results go to that CRS, or to the UTM zone where it is unfit.</summary>
    public static Georeference At(Xy centre, Crs crs)
    {
        var georeference = new Georeference(
            crs,
            crs.CentredOn(Rounded(centre, crs.IsGeographic ? 1.0 / 256 : 256)),
            default,
            crs.MetresPerUnit
        );
        var cross = georeference.FromFrame([default, new Xy(100, 0), new Xy(0, 100), new Xy(60, 80)], crs);
        if (
            crs.IsGeographic
            || !cross
                .Skip(1)
                .All(point => Math.Abs((point - cross[0]).Length * crs.MetresPerUnit / 100 - 1) <= MostDistortion)
        )
        {
            var lonLat = georeference.FromFrame([default(Xy)], georeference.LonLat)[0];
            int zone = Math.Clamp((int)((lonLat.X + 180) / 6), 0, 59) + 1;
            (georeference.Result, georeference.MetresPerUnit) = (
                Crs.Parse($"EPSG:{(lonLat.Y < 0 ? 32700 : 32600) + zone}"),
                1
            );
        }
        return georeference;
    }

    public Xy[] ToFrame(Xy[] points, Crs? from) =>
        frame is null || from is null
            ? Array.ConvertAll(points, point => (point - origin) * MetresPerUnit)
            : Carry(points, from, frame);

    public Xy[] FromFrame(Xy[] points, Crs? to) =>
        frame is null || to is null
            ? Array.ConvertAll(points, point => point * (1 / MetresPerUnit) + origin)
            : Carry(points, frame, to);

    public Xy ToResult(Xy point) => FromFrame([point], Result)[0];

    public Geometry[] ToFrame(IReadOnlyList<Geometry> geometries, Crs? from) =>
        Carry(
            geometries,
            points => ToFrame(points, from),
            frame is null || from is null
                ? double.PositiveInfinity
                : LongestEdge / (from.IsGeographic ? 111_000 : from.MetresPerUnit)
        );

    public Geometry[] FromFrame(IReadOnlyList<Geometry> geometries, Crs? to) =>
        Carry(geometries, points => FromFrame(points, to), frame is null ? double.PositiveInfinity : LongestEdge);

    public Geometry ToResult(Geometry geometry) => FromFrame([geometry], Result)[0];

    /// <summary>From the result CRS to WGS84; unchanged in a local project.</summary>
    public IReadOnlyList<Geometry> ResultToLonLat(IReadOnlyList<Geometry> geometries) =>
        Result is { } from && LonLat is { } to
            ? Carry(geometries, points => Carry(points, from, to), LongestEdge / MetresPerUnit)
            : geometries;

    /// <summary>A small move of the work then leaves the frame, and so all kept results, as they were.</summary>
    private static Xy Rounded(Xy centre, double step) =>
        new(Math.Round(centre.X / step) * step, Math.Round(centre.Y / step) * step);

    /// <summary>Carries the coordinates of all the geometries in one call, and keeps their Z.</summary>
    private static Geometry[] Carry(IReadOnlyList<Geometry> geometries, Func<Xy[], Xy[]> carry, double longestEdge)
    {
        var all = new List<Coordinate>();
        Coordinate[] Copy(Coordinate[] line)
        {
            // An absurdly long edge is a wrong CRS, which is reported later; cutting it would only fill the memory.
            bool isCut =
                line.Length > 1
                && line.Zip(line.Skip(1), (a, b) => a.Distance(b)).Max() is var longest
                && longest > longestEdge
                && longest < 1000 * longestEdge;
            var copy = Array.ConvertAll(isCut ? Planar.Densify(line, longestEdge) : line, Coordinate (point) =>
                new CoordinateZ(point.X, point.Y, point.Z)
            );
            all.AddRange(copy);
            return copy;
        }
        Geometry[] copies = [.. geometries.Select(geometry => Planar.Edit(geometry, Copy))];
        foreach (var (point, carried) in all.Zip(carry([.. all.Select(Xy.Of)])))
            (point.X, point.Y) = (carried.X, carried.Y);
        foreach (var copy in copies)
            copy.GeometryChanged();
        return copies;
    }

    private Xy[] Carry(Xy[] points, Crs from, Crs to)
    {
        Transformation? transformation;
        lock (transformations)
        {
            if (!transformations.TryGetValue((from, to), out transformation))
                transformations[(from, to)] = transformation = Transformation.Between(from, to);
        }
        return transformation.Apply(points);
    }
}
