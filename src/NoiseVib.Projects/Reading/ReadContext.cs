using NoiseVib.Gis.Formats;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Reading;

/// <summary>What the readers of a project's parts share.</summary>
internal sealed class ReadContext
{
    private LayerPlacer? placer;

    public ReadContext(string folder)
    {
        Paths = new LocalPaths(folder);
        Files = new LayerFiles(Paths, Notes);
    }

    public DiagnosticLog Notes { get; } = new();

    public MistakeList Mistakes { get; } = new();

    public GivenValues Given { get; } = new();

    public LocalPaths Paths { get; }

    public LayerFiles Files { get; }

    public UnitSystem Units { get; set; } = UnitSystem.Us;

    /// <summary>Null until <c>crs</c> and the site have been read. It stays null if they have a mistake.</summary>
    public Georeference? Georeference
    {
        get;
        set
        {
            field = value;
            placer = value is null ? null : new LayerPlacer(value, Notes);
        }
    }

    /// <summary>Stops a reader, with no new message, when its input has a mistake that is already noted.</summary>
    public static InputException AlreadyReported => new();

    public Georeference RequireGeoreference() => Georeference ?? throw AlreadyReported;

    /// <summary>A layer's features in the local frame.</summary>
    public List<PlacedFeature> PlaceFeatures(Layer layer, GeometryKind shape) =>
        (placer ?? throw AlreadyReported).Place(layer, shape);

    /// <summary>The geometries of all the layers that a node names, in the local frame.</summary>
    public IEnumerable<NetTopologySuite.Geometries.Geometry> ReadGeometries(Node layers, GeometryKind shape) =>
        LayerSource
            .ReadAll(layers)
            .SelectMany(source => PlaceFeatures(Files.Open(source), shape))
            .Select(placed => placed.Geometry);

    /// <summary>Reads each layer that a node names. An entry with a mistake is noted and left out.</summary>
    public List<T> ReadLayers<T>(Node? node, IReadOnlyList<string> attributes, Func<Layer, IEnumerable<T>> read)
    {
        IEnumerable<T> ReadLayer(LayerSource source)
        {
            var layer = Files.Open(source);
            UnusedKeys.Report(layer, attributes, Notes);
            return read(layer);
        }

        List<T> ReadEntry(Node entry)
        {
            List<T> features = [];
            foreach (var feature in LayerSource.ReadAll(entry, attributes).SelectMany(ReadLayer))
            {
                Cancellation.ThrowIfRequested();
                features.Add(feature);
            }
            return features;
        }

        return [.. (node?.Items ?? []).SelectMany(entry => Mistakes.Try(() => ReadEntry(entry), []))];
    }

    /// <summary>Reads each item of an optional list. An item with a mistake is noted and left out.</summary>
    public List<T> ReadItems<T>(Node? list, Func<Node, T> read)
        where T : class =>
        [.. (list?.Items ?? []).Select(item => Mistakes.Try<T?>(() => read(item), null)).OfType<T>()];

    /// <summary>An optional value. If it is wrong, the mistake is noted and the fallback is returned.</summary>
    public T Value<T>(Node? node, Func<string, T> parse, T fallback) =>
        node is null ? fallback : Mistakes.Try(() => node.As(parse), fallback);

    public Length? Length(Node? node, double minMetres, double maxMetres) =>
        Value<Length?>(node, text => EmissionValues.LengthInRange(text, Units, minMetres, maxMetres), null);

    /// <summary>An optional mapping whose unknown keys have been noted.</summary>
    public Node? Section(Node? node, params IReadOnlyCollection<string> keys)
    {
        Mistakes.Try(() => node?.Allow(keys));
        return node;
    }

    public Table Table(Node file) => Gis.Text.Table.Load(Paths.Find(file), file.Text, Notes);
}
