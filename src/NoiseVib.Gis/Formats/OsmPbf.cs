using System.Globalization;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Formats;

/// <summary>Reads an .osm.pbf file through GDAL, with every tag kept.</summary>
internal static class OsmPbf
{
    /// <summary>GDAL's own settings drop some tags, and take a building's part for a line.</summary>
    private static string Settings =>
        $"closed_ways_are_polygons={string.Join(',', OsmFile.AreaTags)}\nreport_all_tags=yes\n"
        + string.Concat(
            "points lines multipolygons multilinestrings other_relations"
                .Split(' ')
                .Select(layer => $"[{layer}]\nosm_id=yes\nall_tags=yes\n")
        );

    /// <summary>An element's geometry can be read only until the next element is asked for.</summary>
    public static IEnumerable<OsmElement> Read(string path, LayerSource source, TemporaryFolder scratch)
    {
        string folder = scratch.NewFolder();
        string settings = Path.Join(folder, "osmconf.ini");
        File.WriteAllText(settings, Settings);
        _ = GdalLibrary.Driver("OSM");
        // The index of a large file would otherwise go in the current folder.
        using var temporary = new ThreadOptions(("CPL_TMPDIR", folder));
        // The faster index refuses nodes that are out of order.
        string[] options = [$"CONFIG_FILE={settings}", "USE_CUSTOM_INDEXING=NO"];
        using var dataset = VectorReader.Open(path, source, ["OSM", null], options);
        while (true)
        {
            Cancellation.ThrowIfRequested();
            // The layers are interleaved in the file, so they must be read together.
            using var feature = Native.GDALDatasetGetNextFeature(dataset, out nint layer, 0, 0, 0);
            if (feature.IsInvalid)
                break;
            if (ToElement(feature, OgrLayer.GetName(layer)) is { } element)
                yield return element;
        }
        if (GdalLibrary.TakeMessages().Errors is [var error, ..])
            throw VectorReader.Damaged(source, error);
    }

    private static OsmElement? ToElement(FeatureHandle feature, string layer)
    {
        string Field(string name) =>
            Native.OGR_F_GetFieldIndex(feature, name) is >= 0 and var i
                ? Native.Text(Native.OGR_F_GetFieldAsString(feature, i))
                : "";

        string wayId = Field("osm_way_id");
        string? type = layer switch
        {
            "points" => "node",
            "lines" => "way",
            "multipolygons" => wayId.Length > 0 ? "way" : "relation",
            _ => null,
        };
        if (type is null || !long.TryParse(wayId + Field("osm_id"), CultureInfo.InvariantCulture, out long id))
            return null;
        var tags = PackedTags.Parse(Field("all_tags")).Tags.DistinctBy(tag => tag.Key).ToDictionary();
        return new OsmElement(type, id, tags, () => Wkb.Read(feature)) { IsArea = layer == "multipolygons" };
    }
}
