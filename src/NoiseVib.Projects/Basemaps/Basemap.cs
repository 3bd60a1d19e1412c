using NetTopologySuite.Geometries;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Units;

namespace NoiseVib.Projects.Basemaps;

/// <summary>Something drawn for context, which changes no result.</summary>
internal abstract record Basemap
{
    public string Attribution { get; init; } = "";

    /// <summary>How strongly a picture is drawn over white, from 0 to 1.</summary>
    public double Opacity { get; init; } = 0.8;
}

/// <summary>Streets, parks or places, in the frame, each with its label or none.</summary>
internal sealed record VectorBasemap(IReadOnlyList<(Geometry Shape, string Label)> Features) : Basemap
{
    public Colour? Colour { get; init; }

    /// <summary>How wide its lines are on the ground.</summary>
    public Length? Width { get; init; }
}

/// <summary>A georeferenced picture. Its CRS is null in a local project.</summary>
internal sealed record RasterBasemap(string Path, LayerSource Source, Crs? Crs) : Basemap;

/// <summary>Web Mercator tiles, at an address with <c>{z}</c>, <c>{x}</c> and <c>{y}</c> in it.</summary>
internal sealed record TileBasemap(string Address, int MaxZoom) : Basemap
{
    /// <summary>What messages call it. The rest of the address may hold an API key.</summary>
    public string Host => new Uri(AddressOf(0, 0, 0)).Authority;

    public string AddressOf(int zoom, int x, int y) =>
        new System.Text.StringBuilder(Address)
            .Replace("{z}", $"{zoom}")
            .Replace("{x}", $"{x}")
            .Replace("{y}", $"{y}")
            .Replace("{-y}", $"{(1 << zoom) - 1 - y}")
            .Replace("{s}", "a")
            .Replace("{r}", "")
            .ToString();
}
