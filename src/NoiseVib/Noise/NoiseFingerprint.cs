using NoiseVib.Caching;
using NoiseVib.Equipment;
using NoiseVib.Scenes;
using NoiseVib.Spectra;
using NoiseVib.Threading;

namespace NoiseVib.Noise;

/// <summary>Hashes the inputs that change a noise level, and no others: not names or styles.</summary>
internal static class NoiseFingerprint
{
    public static string Compute(Scene scene, NoiseSettings settings)
    {
        using var print = new Fingerprint();
        // A record writes all its members, so a new setting cannot be forgotten here.
        print.Add(settings.ToString()).Add(scene.GroundFactor, scene.Buildings.Count, scene.Barriers.Count);
        foreach (var building in scene.Buildings)
        {
            Cancellation.ThrowIfRequested();
            print.Add(building.Footprint);
            print.Add(building.Height.Metres, building.Top?.Metres ?? double.NaN);
            print.Add(Octaves.ToArray(building.Absorption.Bands));
            if (building.Blocks is null)
                continue;
            print.Add(building.Solids.Count());
            foreach (var block in building.Solids)
                print.Add(block.Footprint).Add(block.Height.Metres, block.Top?.Metres ?? double.NaN);
        }
        foreach (var barrier in scene.Barriers)
        {
            print.Add(barrier.Line);
            print.Add(barrier.Height?.Metres ?? double.NaN);
            print.Add(Octaves.ToArray(barrier.Absorption.Bands));
        }
        foreach (var zone in scene.GroundZones)
            print.Add(zone.Area).Add(zone.Factor);
        // The site matters only for which side of a barrier is the inner one.
        if (scene is { Site: { } site, Barriers.Count: > 0 })
            print.Add(site);
        scene.Terrain.AddTo(print);
        return print.Key;
    }

    public static Fingerprint AddMachines(this Fingerprint print, IEnumerable<Machine> machines)
    {
        foreach (var machine in machines)
        {
            if (machine.Noise is not { } noise)
                continue;
            print.Add(machine.Location);
            print.Add(machine.Count, machine.Usage, machine.Height.Metres, machine.Directivity, noise.Power);
            print.Add(Octaves.ToArray(noise.Shape));
        }
        return print;
    }
}
