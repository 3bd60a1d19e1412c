using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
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

    public LocalPaths Paths { get; }

    public LayerFiles Files { get; }

    public UnitSystem Units { get; set; } = UnitSystem.Us;

    /// <summary>Null until the project's place is known, and for good if a mistake keeps it unknown.</summary>
    public Georeference? Georeference
    {
        get;
        set => (field, placer) = (value, value is null ? null : new LayerPlacer(value, Notes));
    }

    /// <summary>Stops a reader that depends on something whose own mistake has been noted.</summary>
    public static InputException AlreadyReported => new();

    public List<PlacedFeature> Placed(Layer layer, GeometryKind shape) =>
        (placer ?? throw AlreadyReported).Place(layer, shape);

    /// <summary>Reads each entry of a layer, going on past one that is wrong.</summary>
    public List<T> Each<T>(Node? node, IReadOnlyList<string> attributes, Func<Layer, IEnumerable<T>> read) =>
        [
            .. (node?.Items ?? []).SelectMany(item =>
                Mistakes.Try(
                    () => LayerSource.Of(item, attributes).SelectMany(source => read(Files.Open(source))).ToList(),
                    []
                )
            ),
        ];

    /// <summary>An optional value; if it is wrong, that is noted and the default stands in.</summary>
    public T Value<T>(Node? node, Func<string, T> parse, T standard) =>
        node is null ? standard : Mistakes.Try(() => node.As(parse), standard);

    public Length? Length(Node? node, double leastMetres, double mostMetres) =>
        Value<Length?>(node, text => EmissionValues.Ranged(text, Units, leastMetres, mostMetres), null);

    /// <summary>An optional mapping whose unknown keys have been noted.</summary>
    public Node? Section(Node? node, params IReadOnlyCollection<string> keys)
    {
        Mistakes.Try(() => node?.Allow(keys));
        return node;
    }

    public Table Table(Node file) => Gis.Text.Table.Load(Paths.Find(file), file.Text, Notes);
}
