using NoiseVib.Scenes;
using NoiseVib.Schedules;
using NoiseVib.Units;

namespace NoiseVib.Equipment;

/// <summary>The machines of one stage of the work, and the scene that stands meanwhile.</summary>
internal sealed record Phase(string Name, IReadOnlyList<Machine> Machines, Scene Scene)
{
    /// <summary>Whenever any of its machines works.</summary>
    public Schedule Schedule =>
        new([.. Machines.SelectMany(machine => machine.Schedule.Periods).Distinct()])
        {
            IsAssumed = Machines.Any(machine => machine.Schedule.IsAssumed),
        };

    /// <summary>The project's holidays, which help to decide which machines work at once.</summary>
    public Holidays Holidays { get; init; } = Holidays.None;

    /// <summary>
    /// The Leq of the loudest concurrent set, at one point 50 ft away (Broadway Plaza, appendix B).
    /// Silence is negative infinity.
    /// </summary>
    public double SiteLevel =>
        Decibels.FromEnergy(NoiseSets().Select(set => set.Sum(i => EnergyAt50Feet(Machines[i]))).Append(0).Max());

    public bool HasNoise => Machines.Any(machine => machine.Noise is not null);

    public bool HasVibration => Machines.Any(machine => machine.Vibration is not null);

    /// <summary>The sets of noisy machines that work at once, as positions in <see cref="Machines"/>.</summary>
    public int[][] NoiseSets() => SetsOf(machine => machine.Noise is not null);

    /// <summary>The sets of vibrating machines that work at once, as positions in <see cref="Machines"/>.</summary>
    public int[][] VibrationSets() => SetsOf(machine => machine.Vibration is not null);

    private static double EnergyAt50Feet(Machine machine) =>
        machine.Noise is { } noise
            ? machine.Count * machine.Usage * Decibels.ToEnergy(noise.LevelAt(Length.FromFeet(50)))
            : 0;

    private int[][] SetsOf(Func<Machine, bool> counts)
    {
        int[] counted = [.. Enumerable.Range(0, Machines.Count).Where(i => counts(Machines[i]))];
        int[][] sets = ConcurrentSets.Find(Array.ConvertAll(counted, i => Machines[i].Schedule), Holidays);
        return Array.ConvertAll(sets, set => Array.ConvertAll(set, i => counted[i]));
    }
}
