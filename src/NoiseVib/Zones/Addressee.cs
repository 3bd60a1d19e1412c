using NetTopologySuite.Geometries;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Zones;

/// <summary>One address with every feature that bears it, or one feature that has no address.</summary>
internal sealed record Addressee(
    string Address,
    string Key,
    IReadOnlyList<(AddressFeature Plot, Building? Building)> Features
)
{
    public bool HasAddress => Key.Length > 0;

    /// <summary>A plain collection, since its parts may overlap.</summary>
    public Geometry Geometry { get; } =
        Features is [var only]
            ? only.Plot.Geometry
            : Planar.Factory.CreateGeometryCollection([.. Features.Select(feature => feature.Plot.Geometry)]);

    public string Locality =>
        Features.Select(feature => feature.Plot.Locality).FirstOrDefault(text => text.Length > 0, "");

    public string Recipient =>
        Features.Select(feature => feature.Plot.Recipient).FirstOrDefault(text => text.Length > 0, "");
}
