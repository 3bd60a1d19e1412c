using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>A straight part of a path in plan.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Offset">How far along the path it starts.</param>
internal readonly record struct PathLeg(Xy From, Xy To, double Offset);
