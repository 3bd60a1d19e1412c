namespace NoiseVib.Gis.Text;

/// <summary>What happened to the features of one layer. Repaired ones are among those used.</summary>
internal sealed record LayerTally(string Key, string File, string Crs, int Read)
{
    public List<string> Repaired { get; } = [];

    public List<(string Id, string Why)> Skipped { get; } = [];

    public int Used => Read - Skipped.Count;
}
