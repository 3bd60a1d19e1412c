using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>A feature: its number or line in its file, its geometry if it has one, and its fields as text.</summary>
internal sealed record Feature(string Number, Geometry? Geometry, string[] Values);

/// <summary>Features as they were read, in their own CRS; that is null where the file names none.</summary>
internal sealed record Layer(LayerSource Source, Crs? Crs, string[] Fields, IReadOnlyList<Feature> Features)
{
    /// <summary>Whether its coordinates were typed, and so are in the project's CRS unless it says otherwise.</summary>
    public bool IsTyped { get; init; }

    /// <summary>Whether it is a CSV file or a sheet, whose columns someone named for this purpose.</summary>
    public bool IsTable { get; init; }

    /// <summary>The position of a field, in any case and perhaps cut to a shapefile's ten letters; -1 if there is none.</summary>
    public int Find(string name)
    {
        int found = Array.IndexOf(Fields, name);
        found =
            found >= 0
                ? found
                : Array.FindIndex(Fields, field => field.Equals(name, StringComparison.OrdinalIgnoreCase));
        return found >= 0
            ? found
            : Array.FindIndex(Fields, field =>
                field
                    .Replace(':', '_')
                    .Equals(
                        name.Replace(':', '_')[..(field.Length == 10 ? Math.Min(10, name.Length) : name.Length)],
                        StringComparison.OrdinalIgnoreCase
                    )
            );
    }

    public int Require(string name, Node asker) =>
        Find(name) is var found and >= 0 ? found
        : Fields.Length == 0 && Features.Count == 0 ? throw LayerPlacer.Empty(Source)
        : throw asker.Mistake(
            $"{Source.Name} has no field \"{name}\". It has: {TextFormat.List(Fields)}.{NameSuggester.Suggest(name, Fields)}"
        );

    /// <summary>The first of some usual names that is a field, whatever its case, punctuation and unit.</summary>
    public string? Evident(params string[] names) =>
        names
            .Select(name =>
                Fields.FirstOrDefault(field => TextFormat.Bare(field) == name)
                ?? Fields.FirstOrDefault(field => ColumnHeading.Of(field).Name == name)
            )
            .FirstOrDefault(field => field is not null);
}
