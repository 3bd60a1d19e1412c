using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Export;

/// <summary>Writes linework for CAD, in the result CRS. A DXF has no attributes, so each contour level gets a layer of its own; bands are left out.</summary>
internal static partial class DxfWriter
{
    public static void Write(
        string path,
        IEnumerable<(ResultLayer Layer, LayerStyle Style)> layers,
        double metresPerUnit
    )
    {
        using (var dataset = Native.GDALCreate(GdalLibrary.Driver("DXF"), path, 0, 0, 0, 0, [null]))
        {
            GdalLibrary.CheckWritten(path, !dataset.IsInvalid);
            nint entities = Native.GDALDatasetCreateLayer(dataset, "entities", 0, 0, [null]);
            GdalLibrary.CheckWritten(path, entities != 0);
            foreach (var (layer, style) in layers.Where(each => !each.Style.IsBands))
            {
                foreach (var (cells, geometry) in layer.Table.Rows.Zip(layer.Geometries))
                {
                    var look = style.Classes[style.ClassOf(layer.Table, cells)];
                    foreach (
                        var part in Planar
                            .Parts(geometry)
                            .SelectMany(part =>
                                part is Point
                                    ? [part]
                                    : Planar
                                        .Lines(part)
                                        .Select(Geometry (line) => Planar.Factory.CreateLineString(line))
                            )
                    )
                        GdalLibrary.CheckWritten(
                            path,
                            Add(entities, look.Value.Length > 0 ? $"{layer.Name}_{look.Value}" : layer.Name, part, look)
                        );
                }
            }
        }
        GdalLibrary.CheckWritten(path);
        // GDAL's header always says inches, which would make CAD rescale the drawing as it is inserted.
        int unit =
            Math.Abs(metresPerUnit - 1) < 1e-9 ? 6
            : Math.Abs(metresPerUnit - 0.3048) < 1e-5 ? 2
            : 0;
        File.WriteAllText(
            path,
            InsertionUnit()
                .Replace(File.ReadAllText(path, Encoding.Latin1), match => $"{match.Groups[1].Value}{unit}", 1),
            Encoding.Latin1
        );
    }

    private static bool Add(nint entities, string name, Geometry part, StyleClass look)
    {
        using var row = Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(entities));
        // The first field is the layer's name, which can hold only Latin-1.
        Native.OGR_F_SetFieldString(
            row,
            0,
            string.Concat(
                name.Select(letter =>
                    letter > 255 ? $"u{(int)letter:x4}"
                    : letter == ',' ? "_"
                    : $"{letter}"
                )
            )
        );
        Native.OGR_F_SetStyleString(row, $"PEN(c:{look.Fill ?? look.Line})");
        Wkb.Write(row, part, 0);
        return Native.OGR_L_CreateFeature(entities, row) == 0;
    }

    [GeneratedRegex(@"(\$INSUNITS\s+70\s+)\d+")]
    private static partial Regex InsertionUnit();
}
