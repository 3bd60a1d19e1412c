using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Gis.Export;

/// <summary>
/// Writes linework for CAD, in the result CRS. A DXF has no attributes, so each contour level gets a CAD layer of its
/// own. Bands are left out.
/// </summary>
internal static partial class DxfWriter
{
    /// <summary>The field in which GDAL takes the name of an entity's CAD layer.</summary>
    private const int LayerField = 0;

    /// <summary>The values of the header's $INSUNITS.</summary>
    private enum DrawingUnit
    {
        None = 0,
        Feet = 2,
        Metres = 6,
    }

    public static void Write(
        string path,
        IEnumerable<(ResultLayer Layer, LayerStyle Style)> layers,
        double metresPerUnit
    )
    {
        using (var dataset = Dataset.CreateVector("DXF", path))
        {
            GdalLibrary.CheckWritten(path, !dataset.IsInvalid);
            nint entities = dataset.CreateLayer("entities", Native.AnyGeometry);
            GdalLibrary.CheckWritten(path, entities != 0);
            foreach (var (layer, style) in layers.Where(each => !each.Style.IsBands))
                AddLayer(path, entities, layer, style);
        }
        GdalLibrary.CheckWritten(path);
        SetUnit(path, ToDrawingUnit(metresPerUnit));
    }

    private static void AddLayer(string path, nint entities, ResultLayer layer, LayerStyle style)
    {
        foreach (var (cells, geometry) in layer.Table.Rows.Zip(layer.Geometries))
        {
            var styleClass = style.Classes[style.ClassOf(layer.Table, cells)];
            string name = CadLayerName(styleClass.Value.Length > 0 ? $"{layer.Name}_{styleClass.Value}" : layer.Name);
            foreach (var part in Planar.Parts(geometry).SelectMany(PointsAndLines))
            {
                Cancellation.ThrowIfRequested();
                GdalLibrary.CheckWritten(path, TryAddEntity(entities, name, part, styleClass));
            }
        }
    }

    private static IEnumerable<Geometry> PointsAndLines(Geometry part) =>
        part is Point ? [part] : Planar.Lines(part).Select(Geometry (line) => Planar.Factory.CreateLineString(line));

    /// <summary>The name of a CAD layer can hold only Latin-1, and no commas.</summary>
    private static string CadLayerName(string name) =>
        string.Concat(name.Replace(',', '_').Select(letter => letter > 255 ? $"u{(int)letter:x4}" : $"{letter}"));

    private static bool TryAddEntity(nint entities, string cadLayer, Geometry part, StyleClass styleClass)
    {
        using var feature = OgrLayer.NewFeature(entities);
        Native.OGR_F_SetFieldString(feature, LayerField, cadLayer);
        Native.OGR_F_SetStyleString(feature, $"PEN(c:{styleClass.Fill ?? styleClass.Line})");
        Wkb.Write(feature, part, Native.AnyGeometry);
        return OgrLayer.TryAdd(entities, feature);
    }

    private static DrawingUnit ToDrawingUnit(double metresPerUnit)
    {
        if (Math.Abs(metresPerUnit - 1) < 1e-9)
            return DrawingUnit.Metres;
        // The tolerance takes in the US survey foot.
        return Math.Abs(metresPerUnit - Length.MetresPerFoot) < 1e-5 ? DrawingUnit.Feet : DrawingUnit.None;
    }

    /// <summary>GDAL's header always says inches, which would make CAD rescale the drawing on insertion.</summary>
    private static void SetUnit(string path, DrawingUnit unit)
    {
        string drawing = File.ReadAllText(path, Encoding.Latin1);
        drawing = InsertionUnit().Replace(drawing, match => $"{match.Groups[1].Value}{(int)unit}", count: 1);
        File.WriteAllText(path, drawing, Encoding.Latin1);
    }

    [GeneratedRegex(@"(\$INSUNITS\s+70\s+)\d+")]
    private static partial Regex InsertionUnit();
}
