using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Formats;

/// <summary>A table as a layer: each row has a point in two columns, or WKT in one.</summary>
internal static class TableLayer
{
    private static readonly string[] WktNames = ["wkt", "geometry", "geom", "thegeom", "wktgeom", "shape"];
    private static readonly string[] LongitudeNames = ["longitude", "lon", "long", "lng"];
    private static readonly string[] LatitudeNames = ["latitude", "lat"];
    private static readonly string[] EastingNames = ["x", "easting", "east", "xcoord", "xcoordinate", "pointx"];
    private static readonly string[] NorthingNames = ["y", "northing", "north", "ycoord", "ycoordinate", "pointy"];

    /// <summary>The columns that hold a table's geometry: one of WKT, or x and y; none if it has none.</summary>
    public static int[] GeometryColumns(Table table, LayerSource source)
    {
        if (source.Node["x"] is not null || source.Node["y"] is not null)
            return [RequireColumn(table, source, "x", "Easting"), RequireColumn(table, source, "y", "Northing")];

        int wkt = FindColumn(table, WktNames);
        if (wkt >= 0 && HoldsWkt(table, wkt))
            return [wkt];

        // Degrees say what CRS they are in, so they come before x and y, unless the layer's "crs" is one of x and y.
        int[] lonLat = [FindColumn(table, LongitudeNames), FindColumn(table, LatitudeNames)];
        int[] xy = [FindColumn(table, EastingNames), FindColumn(table, NorthingNames)];
        bool prefersXy = source.Node["crs"] is { } crs && CoordinateText.IsPlanar(crs);
        int[][] candidates = prefersXy ? [xy, lonLat] : [lonLat, xy];
        return candidates.FirstOrDefault(pair => pair.Min() >= 0, []);
    }

    public static Layer Read(Table table, LayerSource source)
    {
        int[] columns = GeometryColumns(table, source);
        if (columns.Length == 0)
            throw source.Node.Mistake(
                $"{source.Name} has no coordinates: no columns named longitude and latitude, x and y, or wkt. "
                    + $"It has: {TextFormat.List(table.Columns)}. "
                    + $"Name them, as in {{file: {source.Name}, x: E, y: N}}."
            );
        var features = ReadFeatures(table, columns);

        string xColumn = table.Columns[columns[0]];
        string xName = ColumnHeading.Parse(xColumn).Name;
        if (columns.Length == 2 && LatitudeNames.Contains(xName))
            throw source.Node.Mistake(
                $"x is \"{xColumn}\", so latitude and longitude are swapped. x is the longitude."
            );
        bool isInDegrees = LongitudeNames.Contains(xName);
        var crs = isInDegrees ? Crs.Wgs84 : null;
        return new Layer(source, crs, table.Columns, features) { IsTyped = !isInDegrees, IsTable = true };
    }

    private static int RequireColumn(Table table, LayerSource source, string key, string example)
    {
        var name = source.Node.Require(key, example);
        return new Layer(source, null, table.Columns, []).Require(name.Text, name);
    }

    private static int FindColumn(Table table, string[] names) =>
        names
            .Select(name => Array.FindIndex(table.Columns, column => ColumnHeading.Parse(column).Name == name))
            .FirstOrDefault(found => found >= 0, -1);

    /// <summary>A column with a name such as "shape" may hold something else.</summary>
    private static bool HoldsWkt(Table table, int column) =>
        ColumnHeading.Parse(table.Columns[column]).Name == "wkt"
        || table.Rows.Any(row => row.Cells[column].Contains('(', StringComparison.Ordinal));

    private static List<Feature> ReadFeatures(Table table, int[] columns)
    {
        bool hasDecimalCommas = table.Rows.Any(row => columns.Any(i => Quantity.HasDecimalComma(row.Cells[i])));
        var mistakes = new MistakeList();
        var features = new List<Feature>();
        foreach (var row in table.Rows)
        {
            Cancellation.ThrowIfRequested();
            Node[] cells = [.. columns.Select(i => new Node(table.File, row.Line, table.Columns[i], row.Cells[i]))];
            var geometry = mistakes.Try(() => ParseGeometry(cells, hasDecimalCommas), null);
            features.Add(new Feature($"{row.Line}", geometry, Array.ConvertAll(row.Cells, FieldValue.WithPlainList)));
        }
        mistakes.ThrowIfAny();
        return features;
    }

    private static Geometry? ParseGeometry(Node[] cells, bool hasDecimalCommas)
    {
        double ParseOrdinate(string text)
        {
            if (hasDecimalCommas && !text.Contains('.', StringComparison.Ordinal))
                text = text.Replace(',', '.');
            return Quantity.Number(text.TrimEnd('°'));
        }

        if (cells.All(cell => Keywords.IsMissing(cell.Text)))
            return null;
        return cells is [var x, var y]
            ? Planar.Point(x.As(ParseOrdinate), y.As(ParseOrdinate))
            : cells[0].As(CoordinateText.ParseWkt);
    }
}
