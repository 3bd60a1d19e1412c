namespace NoiseVib.Spectra;

/// <summary>A range of octave bands.</summary>
internal readonly record struct BandRange(int Lowest, int Highest);
