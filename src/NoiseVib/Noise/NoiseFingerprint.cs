using NoiseVib.Caching;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spectra;

namespace NoiseVib.Noise;

/// <summary>Hashes the inputs that change a noise level, and no others: not names or styles.</summary>
internal static class NoiseFingerprint
{
    public static string Of(Scene scene, NoiseSettings settings)
    {
        using var print = new Fingerprint();
        // A record writes all its members, so a new setting cannot be forgotten here.
        print.Add(settings.ToString()).Add(scene.GroundFactor, scene.Buildings.Count, scene.Barriers.Count);
        foreach (var building in scene.Buildings)
            print
                .Add(building.Footprint)
                .Add(building.Height.Metres, building.Top?.Metres ?? double.NaN)
                .Add(Octaves.ToArray(building.Absorption.Bands));
        foreach (var barrier in scene.Barriers)
            print
                .Add(barrier.Line)
                .Add(barrier.Height?.Metres ?? double.NaN)
                .Add(Octaves.ToArray(barrier.Absorption.Bands));
        foreach (var zone in scene.GroundZones)
            print.Add(zone.Area).Add(zone.Factor);
        if (scene is { Site: { } site, Barriers.Count: > 0 })
            print.Add(site);
        scene.Terrain.AddTo(print);
        return print.Key;
    }

    public static Fingerprint AddMachines(this Fingerprint print, IEnumerable<Machine> machines)
    {
        foreach (var machine in machines)
        {
            if (machine.Noise is { } noise)
                print
                    .Add(machine.Location)
                    .Add(machine.Count, machine.Usage, machine.Height.Metres, machine.Directivity, noise.Power)
                    .Add(Octaves.ToArray(noise.Shape));
        }
        return print;
    }
}
