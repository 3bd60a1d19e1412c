using NetTopologySuite.Geometries;

namespace NoiseVib.Gis.Cad;

/// <summary>What is known of a whole DXF file. All the layers that are read from it share one.</summary>
/// <param name="markedUnit">The unit that its header names.</param>
/// <param name="isWrittenByGdal">Whether it begins with GDAL's template.</param>
/// <param name="shapes">All that is in model space, in the file's own coordinates.</param>
internal sealed class Drawing(DrawingUnit? markedUnit, bool isWrittenByGdal, IReadOnlyList<Geometry> shapes)
{
    // The fields that GDAL gives every entity
    public const string LayerField = "Layer";
    public const string SubclassesField = "SubClasses";
    public const string HandleField = "EntityHandle";
    public const string TextField = "Text";

    public DrawingUnit? MarkedUnit => markedUnit;

    public bool IsWrittenByGdal => isWrittenByGdal;

    public IReadOnlyList<Geometry> Shapes => shapes;
}
