using System.Runtime.CompilerServices;
using NoiseVib.Noise.Iso9613;
using NoiseVib.Noise.Paths;
using NoiseVib.Spectra;

namespace NoiseVib.Noise.Iso9613Edition2024;

/// <summary>Dz over the top by the edition of 2024. A lateral path has Kmet = 1, so its Dz is as in 1996.</summary>
internal sealed class Screening2024(PathBatch paths) : Screening(paths)
{
    private BandLanes kmet;

    /// <summary>This edition takes no shortcut, so no lane is capped beforehand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetDzOverTop(BandRange bands, TopDiffraction top, uint cappedLanes)
    {
        top.MeasureLegsOfClearLanes();
        for (int band = bands.Lowest; band <= bands.Highest; band++)
        {
            float wavelength = Wavelength(band);
            var c3 = ScreeningFormulas.C3(top.E, wavelength);
            var zmin = Formulas2024.Zmin(c3, wavelength);
            kmet[band] = Formulas2024.Kmet(top.Dss, top.E, top.Dsr, Paths.Length, top.Z - zmin);
            DzArguments[band] = Formulas2024.DzArgument(c3, top.Z, kmet[band], wavelength);
        }
    }

    /// <summary>Kmet now differs from band to band.</summary>
    protected override void DescribeKmet(TracedPath trace, TopDiffraction top)
    {
        for (int band = 0; band < Octaves.Count; band++)
            trace.Measures.Add(($"Kmet_{Octaves.Frequencies[band]}", kmet[band][0]));
    }
}
