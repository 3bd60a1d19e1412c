using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Layers;

/// <summary>Gathers features that each have their own fields, as in KML or OpenStreetMap, into one layer.</summary>
internal sealed class FeatureList(LayerSource source)
{
    /// <summary>A city has thousands of rare tags. A column for each would fill the memory.</summary>
    private const long MaxCells = 50_000_000;

    private const int MaxListed = 5;

    /// <summary>How the names begin of the fields that are kept however rare they are.</summary>
    private static readonly string[] VitalFields =
    [
        "building",
        "addr",
        "height",
        "min_",
        "roof",
        "layer",
        "location",
        "amenity",
    ];

    private readonly List<(Feature Feature, (int Field, string Value)[] Cells)> rows = [];
    private readonly OrderedDictionary<string, int> uses = [];

    public int Count => rows.Count;

    /// <summary>Gives a field its place, whether or not any feature has it.</summary>
    public void Declare(params IEnumerable<string> fields)
    {
        foreach (string field in fields)
            uses.TryAdd(field, 0);
    }

    /// <summary>Where a field is given twice, the first value that is not empty counts.</summary>
    public void Add(Feature feature, IEnumerable<KeyValuePair<string, string>> values)
    {
        Cancellation.ThrowIfRequested();
        if (rows.Count == InputLimits.MaxFeatures)
            throw source.Node.Mistake(
                $"{source.Name} has more than {InputLimits.MaxFeatures:N0} features. Cut it down to the district."
            );
        var cells = new List<(int, string)>();
        foreach (var (field, value) in values)
        {
            uses[field] = uses.GetValueOrDefault(field) + 1;
            cells.Add((uses.IndexOf(field), TextFile.Tidy(value)));
        }
        rows.Add((feature, [.. cells]));
    }

    /// <summary>The layer, after its <c>where</c>.</summary>
    public Layer ToLayer(Crs? crs, DiagnosticLog notes)
    {
        string[] fields = ChooseFields(notes);
        var positions = fields.Index().ToDictionary(field => uses.IndexOf(field.Item), field => field.Index);
        var features = new List<Feature>(rows.Count);
        foreach (var (feature, cells) in rows)
        {
            Cancellation.ThrowIfRequested();
            string[] values = [.. Enumerable.Repeat("", fields.Length)];
            foreach (var (field, value) in cells)
            {
                if (positions.TryGetValue(field, out int position) && values[position].Length == 0)
                    values[position] = value;
            }
            features.Add(feature with { Values = values });
        }
        return WhereFilter.Apply(new Layer(source, crs, fields, features), notes);
    }

    private string[] ChooseFields(DiagnosticLog notes)
    {
        bool IsVital(string field) =>
            VitalFields.Any(start => field.StartsWith(start, StringComparison.Ordinal))
            || (source.Where?.Text.Contains(field, StringComparison.OrdinalIgnoreCase) ?? false);

        int room = (int)(MaxCells / Math.Max(1, rows.Count));
        string[] rare =
        [
            .. uses.Keys.OrderByDescending(field => uses[field]).Skip(room).Where(field => !IsVital(field)),
        ];
        if (rare.Length > 0)
            notes.Notice(
                $"{source.Name} is large, so its rarest fields are not read: {TextFormat.List(rare, MaxListed)}. "
                    + "To use one, cut the file down to the district."
            );
        return [.. uses.Keys.Except(rare)];
    }
}
