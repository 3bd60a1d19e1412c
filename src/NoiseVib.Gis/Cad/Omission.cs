using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Cad;

/// <summary>
/// Why an entity is not read. GDAL would drop some in silence and take others for shapes. So each is replaced by a
/// point whose subclass holds the reason: that passes through blocks and filters, and is then counted.
/// </summary>
internal static class Omission
{
    private const string Prefix = "NotRead=";
    private const string PaperSpace = "paper";
    private const string Invisible = "invisible";
    private const string Annotation = "annotation";
    private const string Reference = "xref";

    /// <summary>The entities that GDAL reads rightly.</summary>
    private static readonly string[] Shapes =
        "POINT LINE LWPOLYLINE POLYLINE MLINE CIRCLE ARC ELLIPSE SPLINE HATCH SOLID 3DFACE INSERT TEXT MTEXT".Split(
            ' '
        );

    /// <summary>The entities that never stand for a thing on the ground.</summary>
    private static readonly string[] Annotations =
    [
        .. "DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION LEADER MLEADER MULTILEADER TOLERANCE ATTDEF".Split(' '),
        .. "ACAD_TABLE TABLE WIPEOUT IMAGE PDFUNDERLAY OLEFRAME OLE2FRAME VIEWPORT XLINE RAY LIGHT SHAPE".Split(' '),
    ];

    /// <summary>The subclass that marks an entity as not read; null if it is read.</summary>
    public static string? MarkFor(DxfRecord entity, bool isInBlock, IReadOnlySet<string> references)
    {
        // A block's entities lie wherever it is inserted, whatever their own flag says.
        if (!isInBlock && entity.Integer(DxfRecord.PaperSpaceCode) == 1)
            return Prefix + PaperSpace;
        if (entity.Integer(DxfRecord.InvisibleCode) == 1)
            return Prefix + Invisible;
        if (Annotations.Contains(entity.Type))
            return Prefix + Annotation;
        if (entity.Type == "INSERT" && references.Contains(entity.Name))
            return Prefix + Reference;
        return Shapes.Contains(entity.Type) ? null : Prefix + entity.Type;
    }

    public static bool IsMark(string subclasses) => subclasses.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Says what was left out. It is a warning where it may have been a building or a wall.</summary>
    public static void Report(IEnumerable<string> marks, string name, DiagnosticLog notes)
    {
        List<string> harmless = [];
        List<string> unread = [];
        foreach (var (reason, count) in marks.CountBy(mark => mark[Prefix.Length..]))
        {
            if (reason == PaperSpace)
                harmless.Add($"{TextFormat.Count(count, "entity", "entities")} in paper space");
            else if (reason == Invisible)
                harmless.Add(TextFormat.Count(count, "invisible entity", "invisible entities"));
            else if (reason == Annotation)
                harmless.Add(
                    TextFormat.Count(count, "dimension or other annotation", "dimensions or other annotations")
                );
            else if (reason == Reference)
                notes.Warn(
                    $"{name}: left out {TextFormat.Count(count, "external reference")} (xref), whose shapes are in "
                        + "another file. If the project needs them, bind them in CAD and save the DXF again."
                );
            else
                unread.Add(Describe(reason, count));
        }
        if (harmless.Count > 0)
            notes.Notice($"{name}: left out {TextFormat.List(harmless)}.");
        if (unread.Count > 0)
            notes.Warn(
                $"{name}: left out what cannot be read: {TextFormat.List(unread)}. "
                    + "If the project needs it, explode it to lines in CAD and save the DXF again."
            );
    }

    private static string Describe(string type, int count) =>
        type switch
        {
            "REGION" => TextFormat.Count(count, "region"),
            "3DSOLID" => TextFormat.Count(count, "3D solid"),
            "MESH" => TextFormat.Count(count, "mesh", "meshes"),
            "ACAD_PROXY_ENTITY" => $"{TextFormat.Count(count, "object")} of Civil 3D or another add-on",
            _ => $"{count:N0} of type {type}",
        };
}
