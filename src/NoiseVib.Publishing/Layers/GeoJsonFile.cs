using System.Text.Encodings.Web;
using System.Text.Json;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Layers;

/// <summary>
/// Writes a layer as RFC 7946 GeoJSON: WGS84 (plain x/y for a local project), with outer rings anticlockwise.
/// GDAL's driver is not used: it builds an object for every number, which for contours takes longer than the grid.
/// </summary>
internal static class GeoJsonFile
{
    // Both are finer than a hundredth of a millimetre, so that rounding cannot make a sliver cross itself.
    private const int DecimalsOfDegrees = 11;
    private const int DecimalsOfLocalUnits = 6;

    private const int MaxBufferedBytes = 50_000;

    public static void Write(OutputContext run, string name, ResultLayer layer)
    {
        var georeference = run.Project.Georeference;
        int decimals = georeference.LonLatCrs is null ? DecimalsOfLocalUnits : DecimalsOfDegrees;
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var file = File.Create(run.Folder.Stage(name));
        using var json = new Utf8JsonWriter(file, options);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        if (run.Study.Grid.IsDraft)
            json.WriteBoolean("draft", true);
        json.WriteStartArray("features");
        foreach (var (row, geometry) in layer.Table.Rows.Zip(georeference.ResultToLonLat(layer.Geometries)))
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            WriteProperties(json, row, layer.Table.Columns);
            WriteGeometry(json, geometry, layer.Kind, decimals);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteProperties(Utf8JsonWriter json, string[] row, IReadOnlyList<Column> columns)
    {
        json.WriteStartObject("properties");
        foreach (var (cell, column) in row.Zip(columns))
        {
            json.WritePropertyName(column.Name);
            if (cell.Length == 0)
                json.WriteNullValue();
            else if (column.IsNumber)
                json.WriteRawValue(cell.Contains('.', StringComparison.Ordinal) ? cell : cell + ".0");
            else
                json.WriteStringValue(cell);
        }
        json.WriteEndObject();
    }

    private static void WriteGeometry(Utf8JsonWriter json, Geometry geometry, Dimension dimension, int decimals)
    {
        string type = dimension switch
        {
            Dimension.Surface => "MultiPolygon",
            Dimension.Curve => "MultiLineString",
            _ => "MultiPoint",
        };
        json.WriteStartObject("geometry");
        json.WriteString("type", type);
        json.WriteStartArray("coordinates");
        foreach (var part in Planar.Parts(geometry))
            WritePart(json, part, decimals);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>A point is a position, a line an array of positions, and a polygon an array of rings.</summary>
    private static void WritePart(Utf8JsonWriter json, Geometry part, int decimals)
    {
        Cancellation.ThrowIfRequested();
        if (part is Polygon)
            json.WriteStartArray();
        foreach (var line in Outline.Oriented(part))
        {
            if (part is not Point)
                json.WriteStartArray();
            foreach (var point in line)
            {
                json.WriteStartArray();
                json.WriteNumberValue(Math.Round(point.X, decimals));
                json.WriteNumberValue(Math.Round(point.Y, decimals));
                json.WriteEndArray();
            }
            if (part is not Point)
                json.WriteEndArray();
            if (json.BytesPending > MaxBufferedBytes)
                json.Flush();
        }
        if (part is Polygon)
            json.WriteEndArray();
    }
}
