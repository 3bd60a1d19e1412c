using NetTopologySuite.Geometries;

namespace NoiseVib.Gis.Layers;

/// <summary>A feature: its number or line in its file, its geometry if it has one, and its fields as text.</summary>
internal sealed record Feature(string Number, Geometry? Geometry, string[] Values);

/// <summary>A feature with a valid geometry in the frame.</summary>
internal sealed record PlacedFeature(Feature Feature, Geometry Geometry);
