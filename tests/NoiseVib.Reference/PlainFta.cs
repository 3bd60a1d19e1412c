using NoiseVib.Noise;
using static System.Math;

namespace NoiseVib.Reference;

/// <summary>The FTA manual, chapters 6 and 12, in feet.</summary>
internal static class PlainFta
{
    private const double Foot = 0.3048;

    public static double[] Attenuation(Profile path, NoiseSettings settings)
    {
        double d = Max(1, path.D) / Foot,
            hs = path.Source.Height / Foot,
            hr = path.Receiver.Height / Foot,
            factor = path.MeanG(0, path.Dp);
        double G(double hb) => settings.FtaG ?? factor * Soft((hs + 2 * hb + hr) / 2);
        double beyond = Max(0, Log10(d / 50)),
            il = 0;
        if (path.Edges.Count > 0 && path.OverTheTop() is { Z: > 0 } top)
        {
            // A wall's height is above its own foot; a ridge's, above the line between the feet of the two ends.
            double hb = path.Edges.Max(edge =>
                edge.Z
                - (
                    edge.IsWall
                        ? path.Scene.Terrain.At(edge.Place)
                        : double.Lerp(path.Source.Ground, path.Receiver.Ground, edge.Along / path.Dp)
                )
            );
            double p = top.Z / Foot,
                a = Min(15, 20 * Log10(2.51 * Sqrt(p) / Tanh(4.46 * Sqrt(p))) + 5);
            il = Max(0, a - 10 * (G(0) - G(Max(0, hb) / Foot)) * beyond);
        }
        double to50Feet = 20 * Log10(50 * Foot) + 8;
        return Bands.Each(_ => to50Feet + 20 * Log10(d / 50) + 10 * G(0) * beyond + Max(il, path.Receiver.Allowance));
    }

    private static double Soft(double heff) =>
        heff < 5 ? 0.66
        : heff > 42 ? 0
        : 0.75 * (1 - heff / 42);
}
