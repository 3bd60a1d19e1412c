using System.Text.Encodings.Web;
using System.Text.Json;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Layers;

/// <summary>
/// Writes a layer as RFC 7946 GeoJSON: WGS84 (plain x/y for a local project), outer rings anticlockwise.
/// GDAL's driver builds an object for every number, which on contours costs more than the noise grid does.
/// </summary>
internal static class GeoJsonFile
{
    public static void Write(OutputContext run, string name, ResultLayer layer)
    {
        var georeference = run.Project.Georeference;
        // Finer than a hundredth of a millimetre, so that rounding cannot make a sliver cross itself.
        int decimals = georeference.LonLat is null ? 6 : 11;
        using var file = File.Create(run.Folder.Stage(name));
        using var json = new Utf8JsonWriter(
            file,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        if (run.Study.Grid.IsDraft)
            json.WriteBoolean("draft", true);
        json.WriteStartArray("features");
        foreach (var (row, geometry) in layer.Table.Rows.Zip(georeference.ResultToLonLat(layer.Geometries)))
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            json.WriteStartObject("properties");
            foreach (var (cell, column) in row.Zip(layer.Table.Columns))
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
            json.WriteStartObject("geometry");
            json.WriteString(
                "type",
                layer.Kind switch
                {
                    Dimension.Surface => "MultiPolygon",
                    Dimension.Curve => "MultiLineString",
                    _ => "MultiPoint",
                }
            );
            json.WriteStartArray("coordinates");
            foreach (var part in Planar.Parts(geometry))
                WritePart(json, part, decimals);
            json.WriteEndArray();
            json.WriteEndObject();
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WritePart(Utf8JsonWriter json, Geometry part, int decimals)
    {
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
            if (json.BytesPending > 50_000)
                json.Flush();
        }
        if (part is Polygon)
            json.WriteEndArray();
    }
}
