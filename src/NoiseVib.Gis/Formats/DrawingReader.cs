using NetTopologySuite.Geometries;
using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Formats;

/// <summary>Reads DXF files, in their own coordinates. Each is read whole and once, and then filtered.</summary>
internal sealed class DrawingReader(DiagnosticLog notes)
{
    private const int MaxListedLayers = 20;

    /// <summary>
    /// Each shape of a block is to be a feature with its own layer. GDAL would also stop at 10,000 of them, and
    /// <see cref="DxfBlocks"/> keeps the limit instead.
    /// </summary>
    private static readonly (string Key, string Value)[] GdalOptions =
    [
        ("DXF_INLINE_BLOCKS", "TRUE"),
        ("DXF_MERGE_BLOCK_GEOMETRIES", "FALSE"),
        ("DXF_FEATURE_LIMIT_PER_BLOCK", "-1"),
        ("DXF_ENCODING", "UTF-8"),
    ];

    private readonly Dictionary<string, (Layer Whole, DxfCopy Facts)> drawings = [];

    public Layer Read(string path, LayerSource source)
    {
        if (source.LayerOrSheet is { } named && !named.Text.Equals("entities", StringComparison.OrdinalIgnoreCase))
            throw named.Mistake($"pick the layer of a drawing with a filter: where: \"Layer = '{named.Text}'\".");
        // An unzipped drawing has a new path each time, so it is known by its contents.
        string identity = $"{FileHash.Compute(path)} {source.Encoding?.WebName}";
        if (!drawings.TryGetValue(identity, out var drawing))
        {
            drawing = ReadWhole(path, source);
            drawings[identity] = drawing;
        }
        var whole = drawing.Whole with { Source = source };
        var picked = Pick(whole, drawing.Facts);
        int subclasses = whole.Find(Drawing.SubclassesField);
        Omission.Report(picked.Select(each => each.Values[subclasses]).Where(Omission.IsMark), source.Name, notes);
        var layer = whole with { Features = picked.FindAll(each => !Omission.IsMark(each.Values[subclasses])) };
        if (layer.Features.Count == 0 && source.Where is { } where)
            throw NothingPicked(whole, where, picked);
        if (source.Where is null)
            WarnOfHiddenLayers(layer, drawing.Facts);
        return layer;
    }

    private static InputException NothingPicked(Layer whole, Node where, List<Feature> omitted)
    {
        string start = $"the filter \"{where.Text}\" matches nothing in {whole.Source.Name}";
        if (omitted.Count == 0)
            return where.Mistake(
                $"{start}. Its layers are: {TextFormat.List(DrawingShapes.LayerNames(whole), MaxListedLayers)}."
            );
        var reasons = new DiagnosticLog();
        int subclasses = whole.Find(Drawing.SubclassesField);
        Omission.Report(omitted.Select(feature => feature.Values[subclasses]), whole.Source.Name, reasons);
        return where.Mistake($"{start} that can be used. {string.Join(' ', reasons.Warnings.Concat(reasons.Notices))}");
    }

    private (Layer, DxfCopy) ReadWhole(string path, LayerSource source)
    {
        using var scratch = new TemporaryFolder();
        string copy = Path.Join(scratch.NewFolder(), "drawing.dxf");
        var facts = DxfCopy.Write(path, source.Name, source.Encoding, copy);
        if (facts.HasGuessedEncoding)
            notes.Warn(VectorReader.GuessedEncodingWarning(source));
        Layer whole;
        GdalLibrary.Load();
        try
        {
            foreach (var (key, value) in GdalOptions)
                Native.CPLSetThreadLocalConfigOption(key, value);
            whole = VectorReader.Read(copy, new LayerSource(source.File ?? source.Node), notes, "UTF-8");
        }
        catch (InputException fault) when (fault.Message.Contains(copy, StringComparison.Ordinal))
        {
            // GDAL names a line of the copy, which the user does not have.
            throw DxfPairs.Damaged(source.Name, "one of its entities is malformed");
        }
        finally
        {
            foreach (var (key, _) in GdalOptions)
                Native.CPLSetThreadLocalConfigOption(key, null);
        }
        int subclasses = whole.Find(Drawing.SubclassesField);
        var shapes = whole
            .Features.Where(each => !Omission.IsMark(each.Values[subclasses]))
            .Select(each => each.Geometry);
        var drawing = new Drawing(facts.MarkedUnit, facts.IsWrittenByGdal, [.. shapes.OfType<Geometry>()]);
        return (whole with { IsTyped = true, Drawing = drawing }, facts);
    }

    /// <summary>A block's shapes are picked by their own layers or, if that finds none, by the block's.</summary>
    private List<Feature> Pick(Layer whole, DxfCopy facts)
    {
        var (source, features) = (whole.Source, whole.Features);
        if (source.Where is null)
            return [.. features];
        var picked = WhereFilter.Pick(whole, notes);
        int layerField = whole.Find(Drawing.LayerField);
        int handleField = whole.Find(Drawing.HandleField);
        Feature OnLayerOfBlock(Feature feature)
        {
            string[] values = [.. feature.Values];
            values[layerField] = facts.LayersOfInserts.GetValueOrDefault(values[handleField], values[layerField]);
            return feature with { Values = values };
        }

        List<int> byBlock =
            facts.LayersOfInserts.Count == 0
                ? []
                :
                [
                    .. WhereFilter
                        .Pick(whole with { Features = [.. features.Select(OnLayerOfBlock)] }, new DiagnosticLog())
                        .Except(picked),
                ];
        if (byBlock.Count > 0)
        {
            var inBlocks = whole with { Features = byBlock.ConvertAll(i => features[i]) };
            string found =
                $"{source.Name}: blocks on the layer that \"{source.Where.Text}\" picks hold "
                + $"{TextFormat.Count(byBlock.Count, "shape")} on other layers "
                + $"({TextFormat.List(DrawingShapes.LayerNames(inBlocks), MaxListedLayers)}).";
            if (picked.Count == 0)
            {
                notes.Notice($"{found} Those were read, since nothing else is on it.");
                return [.. inBlocks.Features];
            }
            notes.Warn($"{found} Those were not read. If they should be, add their layers to the filter.");
        }
        return picked.ConvertAll(i => features[i]);
    }

    private void WarnOfHiddenLayers(Layer layer, DxfCopy facts)
    {
        if (DrawingShapes.LayerNames(layer).Where(facts.HiddenLayers.Contains).ToList() is [var first, ..] hidden)
            notes.Warn(
                $"{layer.Source.Name}: layers that are off or frozen in CAD were read too "
                    + $"({TextFormat.List(hidden, MaxListedLayers)}). "
                    + $"To leave one out, add where: \"Layer <> '{first}'\"."
            );
    }
}
