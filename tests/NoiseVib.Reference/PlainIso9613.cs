using NoiseVib.Noise;
using NoiseVib.Obstacles;
using NoiseVib.Spatial;
using static System.Math;

namespace NoiseVib.Reference;

/// <summary>ISO 9613-2, of 1996 and of 2024, with the rules of ISO/TR 17534-3.</summary>
internal sealed class PlainIso9613(IndexedScene scene, NoiseSettings settings)
{
    private readonly double[] alpha = Bands.Each(band => Bands.Alpha(band, settings));
    private readonly ILookup<Xy, int> wallsAt = scene
        .Walls.Index()
        .SelectMany(wall => new[] { (Corner: wall.Item.Line.A, wall.Index), (Corner: wall.Item.Line.B, wall.Index) })
        .ToLookup(end => end.Corner, end => end.Index);

    private bool Is2024 => settings.Method == NoiseMethod.Iso9613Edition2024;

    /// <summary>Equations 3, 4 and 6.</summary>
    public double[] Attenuation(Profile path)
    {
        double d = Max(1, path.D),
            dp = path.Dp,
            hs = path.Source.Height,
            hr = path.Receiver.Height;
        bool general = settings.GroundMethod == GroundMethod.General;
        double adiv = 20 * Log10(d) + 11;
        double dc = general
            ? 0
            : 10 * Log10(1 + (hs * hr == 0 ? 1 : (dp * dp + Pow(hs - hr, 2)) / (dp * dp + Pow(hs + hr, 2))));
        double cmet = dp > 10 * (hs + hr) ? settings.C0 * (1 - 10 * (hs + hr) / dp) : 0;
        double[] agr = general ? Ground(path) : AlternativeGround(path);
        if (general && Is2024)
            agr = Ground2024(path, agr);
        double[] abar = Screening(path, agr);
        return Bands.Each(band => adiv + alpha[band] * d / 1000 + agr[band] + abar[band] + cmet - dc);
    }

    /// <summary>Equation 9.</summary>
    private static double[] Ground(Profile path)
    {
        double dp = path.Dp,
            hs = path.Source.Height,
            hr = path.Receiver.Height;
        double q = dp > 30 * (hs + hr) ? 1 - 30 * (hs + hr) / dp : 0;
        double gs = path.MeanG(0, Min(dp, 30 * hs)),
            gr = path.MeanG(Max(0, dp - 30 * hr), dp),
            gm = q > 0 ? path.MeanG(30 * hs, dp - 30 * hr) : 0;
        return Bands.Each(band =>
            Region(band, gs, hs, dp) + Region(band, gr, hr, dp) - 3 * q * (band == 0 ? 1 : 1 - gm)
        );
    }

    /// <summary>Table 3: As or Ar.</summary>
    private static double Region(int band, double g, double h, double dp)
    {
        double e = 1 - Exp(-dp / 50);
        return Bands.Hertz[band] switch
        {
            63 => -1.5,
            125 => -1.5
                + g
                    * (
                        1.5
                        + 3.0 * Exp(-0.12 * Pow(h - 5, 2)) * e
                        + 5.7 * Exp(-0.09 * h * h) * (1 - Exp(-2.8e-6 * dp * dp))
                    ),
            250 => -1.5 + g * (1.5 + 8.6 * Exp(-0.09 * h * h) * e),
            500 => -1.5 + g * (1.5 + 14.0 * Exp(-0.46 * h * h) * e),
            1000 => -1.5 + g * (1.5 + 5.0 * Exp(-0.9 * h * h) * e),
            _ => -1.5 * (1 - g),
        };
    }

    /// <summary>Equation 10.</summary>
    private static double[] AlternativeGround(Profile path)
    {
        double d = Max(1, path.D),
            hm = path.D > 0 ? Max(0, path.AreaOverGround() / path.D) : 0;
        return Bands.Each(_ => Max(0, 4.8 - 2 * hm / d * (17 + 300 / d)));
    }

    /// <summary>Agr of 2024, from As + Ar + Am.</summary>
    private static double[] Ground2024(Profile path, double[] sum)
    {
        double hs = path.Source.Height;
        double hr = path.Receiver.Height;
        double kgeo = hs * hr == 0 ? 1 : (Pow(path.Dp, 2) + Pow(hs - hr, 2)) / (Pow(path.Dp, 2) + Pow(hs + hr, 2));
        return Bands.Each(band => -10 * Log10(1 + (Pow(10, -sum[band] / 10) - 1) * kgeo));
    }

    /// <summary>Equation 15.</summary>
    private static double C3(DiffractedPath path, double lambda) =>
        path.HasOneEdge ? 1 : (1 + Pow(5 * lambda / path.E, 2)) / (1.0 / 3 + Pow(5 * lambda / path.E, 2));

    /// <summary>Equation 14.</summary>
    private static double Dz(DiffractedPath path, int band, double kmet)
    {
        double lambda = Bands.Wavelength(band);
        return 10 * Log10(Max(1, 3 + 20 / lambda * C3(path, lambda) * path.Z * kmet));
    }

    /// <summary>Dz over the top, with its Kmet, of 2024.</summary>
    private static double Dz2024(DiffractedPath path, int band, double d)
    {
        double lambda = Bands.Wavelength(band);
        double c3 = C3(path, lambda);
        double zmin = -lambda / (10 * c3);
        if (path.Z <= zmin)
            return 0;
        double legs = (Max(path.Dss, path.Dsr) + path.E) * Min(path.Dss, path.Dsr);
        double kmet = Exp(-Sqrt(legs * d / (2 * (path.Z - zmin))) / 2000);
        return 10 * Log10(1 + (2 + 20 / lambda * c3 * path.Z) * kmet);
    }

    /// <summary>Equations 12, 13 and 18.</summary>
    private double[] Screening(Profile path, double[] agr)
    {
        if (path.OverTheTop() is not { } top)
            return new double[8];
        double kmet = top.Z > 0 ? Exp(-Sqrt(top.Dss * top.Dsr * path.D / (2 * top.Z)) / 2000) : 1;
        bool hasLateralPaths =
            settings.Lateral && !path.IsReflected && path.Edges.Count > 0 && path.Edges.TrueForAll(edge => edge.IsWall);
        DiffractedPath[] sides = hasLateralPaths ? [.. LateralPaths(path).OfType<DiffractedPath>()] : [];
        bool isOverRoof = path.Edges.Exists(edge => edge.IsRoof && edge.Z > Max(path.S.Z, path.R.Z));
        double maxDz = top.HasOneEdge && !isOverRoof ? 20 : 25;
        return Bands.Each(band =>
        {
            double dz = Is2024 ? Dz2024(top, band, path.D) : Dz(top, band, kmet);
            double over = Max(0, Min(dz, maxDz) - Max(0, agr[band]));
            return Max(0, -10 * Log10(Bands.Share(over) + sides.Sum(side => Bands.Share(Dz(side, band, kmet: 1)))));
        });
    }

    private DiffractedPath?[] LateralPaths(Profile path) =>
        [new PlainLateral(path, wallsAt, side: 1).Find(), new PlainLateral(path, wallsAt, side: -1).Find()];
}
