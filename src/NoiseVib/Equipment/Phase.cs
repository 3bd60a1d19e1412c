using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Units;

namespace NoiseVib.Equipment;

/// <summary>Machines that work at once, and the scene that stands while they do.</summary>
internal sealed record Phase(string Name, IReadOnlyList<Machine> Machines, Scene Scene)
{
    /// <summary>Whenever any of its machines works.</summary>
    public Schedule Schedule => new([.. Machines.SelectMany(machine => machine.Schedule.Stints).Distinct()]) { IsAssumed = Machines.Any(machine => machine.Schedule.IsAssumed) };

    /// <summary>The Leq with all machines at one point 50 ft away (Broadway Plaza, appendix B); negative infinity for silence.</summary>
    public double SiteLevel => Decibels.FromEnergy(Machines.Sum(machine => machine.Noise is { } noise ? machine.Count * machine.Usage * Decibels.ToEnergy(noise.LevelAt(Length.FromFeet(50))) : 0));

    public bool HasNoise => Machines.Any(machine => machine.Noise is not null);

    public bool HasVibration => Machines.Any(machine => machine.Vibration is not null);
}
