using NetTopologySuite.Geometries;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;

namespace NoiseVib.Zones;

/// <summary>One address with every feature that bears it, or one feature that has no address.</summary>
internal sealed record Addressee(
    string Address,
    string Key,
    IReadOnlyList<(AddressFeature Feature, Building? Building)> Features
)
{
    public bool HasAddress => Key.Length > 0;

    /// <summary>A plain collection, since its parts may overlap.</summary>
    public Geometry Geometry { get; } =
        Features is [var only]
            ? only.Feature.Geometry
            : Planar.Factory.CreateGeometryCollection([.. Features.Select(each => each.Feature.Geometry)]);

    public string Locality =>
        Features.Select(each => each.Feature.Locality).FirstOrDefault(text => text.Length > 0, "");

    public string Recipient =>
        Features.Select(each => each.Feature.Recipient).FirstOrDefault(text => text.Length > 0, "");
}
