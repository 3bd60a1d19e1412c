using System.Runtime.CompilerServices;
using NoiseVib.Noise.Iso9613;
using NoiseVib.Noise.Paths;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613Edition2024;

/// <summary>Applies <see cref="Formulas2024"/> in place of the terms of 1996.</summary>
internal sealed class Edition2024 : Iso9613Edition
{
    public override bool AllowsCapShortcut => false;

    public override Screening CreateScreening(PathBatch paths) => new Screening2024(paths);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CorrectAgr(PathBatch paths, BandRange bands, ref BandLanes agr, TracedPath? trace)
    {
        var kgeo = Formulas2024.Kgeo(paths.SourceHeight, paths.ReceiverHeight, paths.PlanLength);
        for (int band = bands.Lowest; band <= bands.Highest; band++)
            agr[band] = Formulas2024.Agr(agr[band], kgeo);
        trace?.Measures.Add(("Kgeo", kgeo[0]));
    }
}
