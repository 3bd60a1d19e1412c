using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Layers;

/// <summary>A table as a layer: each row has a point in two columns, or WKT in one.</summary>
internal static class TableLayer
{
    private static readonly string[] Shapes = ["wkt", "geometry", "geom", "thegeom", "wktgeom", "shape"];
    private static readonly string[] Longitudes = ["longitude", "lon", "long", "lng"],
        Latitudes = ["latitude", "lat"];
    private static readonly string[] Eastings = ["x", "easting", "east", "xcoord", "xcoordinate", "pointx"],
        Northings = ["y", "northing", "north", "ycoord", "ycoordinate", "pointy"];

    /// <summary>The columns that hold a table's geometry: one of WKT, or x and y; none if it has none.</summary>
    public static int[] GeometryColumns(Table table, LayerSource source)
    {
        if (source.Node["x"] is not null || source.Node["y"] is not null)
        {
            var columns = new Layer(source, null, table.Columns, []);
            return
            [
                .. ((string[])["x", "y"])
                    .Select(key => source.Node.Require(key, key == "x" ? "Easting" : "Northing"))
                    .Select(given => columns.Require(given.Text, given)),
            ];
        }
        int Find(string[] names) =>
            names
                .Select(name => Array.FindIndex(table.Columns, column => ColumnHeading.Of(column).Name == name))
                .FirstOrDefault(found => found >= 0, -1);
        int[] shape = [Find(Shapes)],
            degrees = [Find(Longitudes), Find(Latitudes)],
            plane = [Find(Eastings), Find(Northings)];
        bool isWkt =
            shape[0] >= 0
            && (
                ColumnHeading.Of(table.Columns[shape[0]]).Name == "wkt"
                || table.Rows.Any(row => row.Cells[shape[0]].Contains('(', StringComparison.Ordinal))
            );
        // Degrees say what CRS they are in, so they come before x and y unless the project names one.
        return isWkt
            ? shape
            : (
                source.Node["crs"] is { } crs && LayerFiles.IsPlane(crs) ? [plane, degrees] : (int[][])[degrees, plane]
            ).FirstOrDefault(pair => pair.Min() >= 0, []);
    }

    public static Layer Of(Table table, LayerSource source)
    {
        int[] columns = GeometryColumns(table, source);
        if (columns.Length == 0)
        {
            throw source.Node.Mistake(
                $"{source.Name} has no coordinates: no columns named longitude and latitude, x and y, or wkt. It has: {TextFormat.List(table.Columns)}. "
                    + $"Name them, as in {{file: {source.Name}, x: E, y: N}}."
            );
        }
        bool hasDecimalCommas = table.Rows.Any(row =>
            columns.Any(column => Quantity.HasDecimalComma(row.Cells[column]))
        );
        var mistakes = new MistakeList();
        Geometry? GeometryOf(Table.Row row)
        {
            Node[] cells =
            [
                .. columns.Select(column => new Node(table.File, row.Line, table.Columns[column], row.Cells[column])),
            ];
            double Ordinate(Node cell) =>
                cell.As(text =>
                    Quantity.Number(
                        hasDecimalCommas && !text.Contains('.', StringComparison.Ordinal)
                            ? text.Replace(',', '.').TrimEnd('°')
                            : text.TrimEnd('°')
                    )
                );
            return cells.All(cell => Keywords.IsMissing(cell.Text)) ? null
                : cells is [var x, var y] ? Planar.Factory.CreatePoint(new Coordinate(Ordinate(x), Ordinate(y)))
                : cells[0].As(LayerFiles.ParseWkt);
        }
        List<Feature> features =
        [
            .. table.Rows.Select(row => new Feature(
                $"{row.Line}",
                mistakes.Try(() => GeometryOf(row), null),
                row.Cells
            )),
        ];
        mistakes.ThrowIfAny();
        bool isDegrees = Longitudes.Contains(ColumnHeading.Of(table.Columns[columns[0]]).Name);
        if (columns.Length == 2 && Latitudes.Contains(ColumnHeading.Of(table.Columns[columns[0]]).Name))
            throw source.Node.Mistake(
                $"x is \"{table.Columns[columns[0]]}\", so latitude and longitude are swapped. x is the longitude."
            );
        return new Layer(source, isDegrees ? Crs.Wgs84 : null, table.Columns, features)
        {
            IsTyped = !isDegrees,
            IsTable = true,
        };
    }
}
