using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Features as they were read, in their own CRS; that is null where the file names none.</summary>
internal sealed record Layer(LayerSource Source, Crs? Crs, string[] Fields, IReadOnlyList<Feature> Features)
{
    /// <summary>A shapefile cuts longer field names to this many letters.</summary>
    private const int ShapefileNameLength = 10;

    /// <summary>Whether its coordinates are in the project's CRS unless it names another, as typed ones are.</summary>
    public bool IsTyped { get; init; }

    /// <summary>The whole DXF file that it was picked from, if it was.</summary>
    public Drawing? Drawing { get; init; }

    /// <summary>Whether it is a CSV file or a sheet, whose columns someone named for this purpose.</summary>
    public bool IsTable { get; init; }

    /// <summary>The unit of Z that the file or its format gives. Use it through <see cref="ZUnit.Choose"/>.</summary>
    public ZUnit? StatedZUnit { get; init; }

    /// <summary>A warning that is due only if its Z is used.</summary>
    public string? DoubtAboutZ { get; init; }

    /// <summary>The metres in the unit of some fields, where the format fixes it.</summary>
    public IReadOnlyDictionary<string, double>? FieldUnits { get; init; }

    /// <summary>The cause and the fix, where its fields are in a file that is missing.</summary>
    public string? WhyNoFields { get; init; }

    /// <summary>The position of a field, in any case and perhaps cut short by a shapefile; -1 if none.</summary>
    public int Find(string name)
    {
        int found = Array.IndexOf(Fields, name);
        if (found < 0)
            found = Array.FindIndex(Fields, field => field.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (found < 0)
            found = Array.FindIndex(Fields, field => IsShapefileFormOf(field, name));
        return found;
    }

    /// <summary>The position of a field that must exist. If it does not, the mistake is at the given node.</summary>
    public int Require(string name, Node namedAt)
    {
        int found = Find(name);
        if (found >= 0)
            return found;
        if (Fields.Length == 0 && Features.Count == 0)
            throw LayerPlacer.EmptyLayerMistake(Source);
        if (WhyNoFields is not null)
            throw namedAt.Mistake($"there is no field \"{name}\": {WhyNoFields}");
        string hint = NameSuggester.Suggest(name, Fields);
        throw namedAt.Mistake($"{Source.Name} has no field \"{name}\". It has: {TextFormat.List(Fields)}.{hint}");
    }

    /// <summary>The field that has the first of some usual names, whatever its case, punctuation and unit.</summary>
    public string? FindUsualField(params string[] names) =>
        names.Select(FindBareName).FirstOrDefault(field => field is not null);

    /// <summary>A shapefile has "addr_stree" for "addr:street".</summary>
    private static bool IsShapefileFormOf(string field, string name)
    {
        if (field.Length == ShapefileNameLength && name.Length > ShapefileNameLength)
            name = name[..ShapefileNameLength];
        return field.Replace(':', '_').Equals(name.Replace(':', '_'), StringComparison.OrdinalIgnoreCase);
    }

    private string? FindBareName(string name) =>
        Fields.FirstOrDefault(field => TextFormat.NormaliseName(field) == name)
        ?? Fields.FirstOrDefault(field => ColumnHeading.Parse(field).Name == name);
}
