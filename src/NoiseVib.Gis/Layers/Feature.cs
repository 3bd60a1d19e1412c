using NetTopologySuite.Geometries;

namespace NoiseVib.Gis.Layers;

/// <summary>A feature: its number or line in its file, its geometry if it has one, and its fields as text.</summary>
internal sealed record Feature(string Number, Geometry? Geometry, string[] Values)
{
    /// <summary>Whether its Z is a height above the ground, as KML can say, and not an elevation.</summary>
    public bool IsZAboveGround { get; init; }

    /// <summary>Its highest Z, in metres, if that is a height above the ground and more than zero.</summary>
    public double? HeightAboveGround =>
        IsZAboveGround && Geometry?.Coordinates.Max(point => point.Z) is > 0 and var highest ? highest : null;
}

/// <summary>A feature with a valid geometry in the frame.</summary>
internal sealed record PlacedFeature(Feature Feature, Geometry Geometry);
