namespace NoiseVib.Noise.Sources;

/// <summary>The share of an emitter's A-weighted power that arrives at a receiver.</summary>
/// <param name="Mean">On average over its location.</param>
/// <param name="Peak">From its loudest place.</param>
internal readonly record struct SourceTransfer(double Mean, double Peak);
