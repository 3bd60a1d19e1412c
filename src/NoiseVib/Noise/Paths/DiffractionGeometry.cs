namespace NoiseVib.Noise.Paths;

/// <summary>A path diffracted over or round edges, in the lengths of ISO 9613-2, clause 7.4.</summary>
/// <param name="Edges">How many edges diffract it; zero where there is no such path.</param>
/// <param name="Dss">From the source to the first edge.</param>
/// <param name="E">From the first edge to the last.</param>
/// <param name="Dsr">From the last edge to the receiver.</param>
/// <param name="Z">The path difference; negative where the sight line clears the edge.</param>
internal readonly record struct DiffractionGeometry(int Edges, double Dss, double E, double Dsr, double Z);
