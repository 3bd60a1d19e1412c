using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Gis.Input;
using NoiseVib.Noise;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Cli.Explaining;

/// <summary>All that is known of one receiver in one phase.</summary>
/// <param name="Id">The receiver or building.</param>
/// <param name="Phase">The phase.</param>
/// <param name="Noise">Its noise, path by path.</param>
/// <param name="Vibration">Its vibration; null where nothing vibrates.</param>
/// <param name="Shakers">Each vibrating machine and its distance, strongest first.</param>
internal sealed record Account(string Id, Phase Phase, Explanation Noise, VibrationLevels? Vibration, IReadOnlyList<(Machine Machine, VibrationEmission Emission, Length Distance)> Shakers)
{
    public static Account Of(Calculation calculation, Phase phase, string id)
    {
        var receivers = calculation.Study.Receivers;
        var receiver = receivers.FirstOrDefault(candidate => candidate.Id == id)
            ?? throw new InputException($"--receiver: there is no receiver \"{id}\". The project has: {Spelling.List(receivers.Select(other => other.Id), 15)}.{Spelling.Suggest(id, receivers.Select(other => other.Id))}");
        var (model, vibration) = (calculation.NoiseOf(phase), calculation.VibrationOf(phase));
        Geometry place = receiver.Place;
        return new Account(id, phase, Explanation.Of(model, phase.Machines, model.Place(Xy.Of(place.Coordinate), receiver.Height.Metres)), vibration.At(place),
            [.. vibration.Shakers.Zip(vibration.DistancesTo(place), (shaker, metres) => (shaker.Machine, shaker.Emission, Distance: Length.FromMetres(metres)))
                .OrderByDescending(shaker => shaker.Emission.PpvAt(shaker.Distance).MetresPerSecond)]);
    }

    /// <summary>What kind of path it is, in words.</summary>
    public static string KindOf(PathShare share) =>
        share.Path.Mirror is not { } wall ? "direct" : wall.Building is { } building ? $"reflection from building {building.Id}" : "reflection from a barrier";
}
