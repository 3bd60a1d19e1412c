using NoiseVib.Equipment;
using NoiseVib.Studies;

namespace NoiseVib.Indoors;

/// <summary>One phase's sound outside a room and in it, for each set of its machines that work at once.</summary>
internal sealed record RoomLevels(Room Room, Phase Phase, IReadOnlyList<(Spectrum Outside, Spectrum Inside)> Sets)
{
    /// <summary>The set that is loudest inside.</summary>
    public (Spectrum Outside, Spectrum Inside) Loudest => Sets.MaxBy(set => set.Inside.Total);

    /// <summary>The frequencies of the tones that any set makes inside.</summary>
    public IEnumerable<double> Tones => Sets.SelectMany(set => set.Inside.Tones).Distinct().Order();

    public double Highest(Func<(Spectrum Outside, Spectrum Inside), double> energy) =>
        Sets.Select(energy).Append(0).Max();

    /// <summary>The machines whose low frequencies are not known.</summary>
    public IEnumerable<Machine> WithoutSpectrum =>
        Phase.Machines.Where(machine => machine.Noise is { HasSpectrum: false, Thirds: null });
}
