using NetTopologySuite.Geometries;

namespace NoiseVib.Scenes;

/// <summary>An area whose ground differs from the rest.</summary>
/// <param name="Area">A valid polygon or multipolygon, in metres.</param>
/// <param name="Factor">From 0 for hard ground to 1 for porous.</param>
public sealed record GroundZone(Geometry Area, double Factor);
