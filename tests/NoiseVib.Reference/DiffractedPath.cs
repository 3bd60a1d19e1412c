namespace NoiseVib.Reference;

/// <summary>A path over or round edges, in the symbols of ISO 9613-2, clause 7.4.</summary>
internal sealed record DiffractedPath(double Dss, double E, double Dsr, double Z)
{
    /// <summary>Edges within 2 mm of each other are one edge.</summary>
    public bool HasOneEdge => E <= 0.002;

    public static DiffractedPath Of(double[] legs, double d) =>
        new(legs[0], legs[1..^1].Sum(), legs[^1], legs.Sum() - d);
}
