using NoiseVib.Noise.Paths;

namespace NoiseVib.Noise.Sources;

/// <summary>A point that stands for a part of a location, with the weights of its direct and reflected sound.</summary>
internal readonly record struct WeightedSourcePoint(Endpoint Source, double DirectWeight, double ReflectedWeight);
