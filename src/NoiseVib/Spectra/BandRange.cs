namespace NoiseVib.Spectra;

/// <summary>A range of octave bands, with both ends included.</summary>
internal readonly record struct BandRange(int Lowest, int Highest)
{
    public static BandRange All => new(0, Octaves.Count - 1);

    public static BandRange None => new(0, -1);
}
