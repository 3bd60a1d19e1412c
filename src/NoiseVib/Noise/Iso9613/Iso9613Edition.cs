using NoiseVib.Noise.Paths;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613;

/// <summary>The terms in which editions of ISO 9613-2 differ. This class is the edition of 1996.</summary>
internal class Iso9613Edition
{
    /// <summary>Whether <see cref="CappedReflectionShortcut"/> holds. Its proof is for the Kmet of 1996.</summary>
    public virtual bool AllowsCapShortcut => true;

    public virtual Screening CreateScreening(PathBatch paths) => new(paths);

    /// <summary>Turns As + Ar + Am of the general method into Agr. In 1996 they are the same.</summary>
    public virtual void CorrectAgr(PathBatch paths, BandRange bands, ref BandLanes agr, TracedPath? trace) { }
}
