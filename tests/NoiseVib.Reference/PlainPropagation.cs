using System.Runtime.Intrinsics;
using NoiseVib.Noise;
using NoiseVib.Noise.Methods;
using NoiseVib.Noise.Paths;
using NoiseVib.Obstacles;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Spectra;

namespace NoiseVib.Reference;

/// <summary>
/// The methods as their sources write them: in decibels and doubles, a band at a time, trying every wall for
/// every ray. The tuned engine is checked and timed against this. The two share only the walls, the terrain and the
/// source points.
/// </summary>
internal sealed class PlainPropagation(IndexedScene scene, NoiseSettings settings) : IPropagation
{
    private readonly PlainIso9613 iso = new(scene, settings);
    private readonly Facade[] facades =
        settings.Reflections > 0 && settings.Method != NoiseMethod.Fta ? Facade.FromWalls(scene.Walls) : [];

    public static NoiseModel Model(Scene scene, NoiseSettings settings)
    {
        var indexed = new IndexedScene(scene);
        var propagation = new PlainPropagation(indexed, settings);
        return new NoiseModel(indexed, settings, () => propagation);
    }

    public void Focus(Xy centre, double radius, BandRange bands) { }

    public void Trace(PairBatch batch, Vector256<float> shape)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            var transfer = Trace(batch.Sources[i], batch.Receivers[i]);
            (batch.Direct[i], batch.Reflected[i]) = (
                Vector256.Dot(transfer.Direct, shape),
                Vector256.Dot(transfer.Reflected, shape)
            );
        }
    }

    public Transfer Trace(in Endpoint source, in Endpoint receiver, List<TracedPath>? log = null)
    {
        double[] direct = Attenuation(new Profile(scene, source, receiver)),
            reflected = new double[8];
        foreach (var facade in facades)
        {
            if (Reflection.Of(facade, scene.Terrain, source, receiver) is not { } reflection)
                continue;
            bool Reflects(int band) =>
                settings.Method == NoiseMethod.Impedance || reflection.IsLargeEnough(Bands.Wavelength(band));
            if (!Reflects(7))
                continue;
            double[] loss = Attenuation(new Profile(scene, source, receiver, reflection));
            for (int band = 0; band < 8; band++)
                reflected[band] += Reflects(band)
                    ? (1 - reflection.Absorption.Bands[band]) * Bands.Share(loss[band])
                    : 0;
        }
        return new Transfer(Octaves.Of(band => Bands.Share(direct[band])), Octaves.Of(band => reflected[band]));
    }

    /// <summary>Lw − L in each band.</summary>
    private double[] Attenuation(Profile path) =>
        settings.Method switch
        {
            NoiseMethod.Fta => PlainFta.Attenuation(path, settings),
            NoiseMethod.Impedance => PlainImpedance.Attenuation(path, settings),
            _ => iso.Attenuation(path),
        };
}
