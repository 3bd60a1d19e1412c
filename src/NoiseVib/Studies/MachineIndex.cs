using NoiseVib.Equipment;

namespace NoiseVib.Studies;

/// <summary>Every machine of a study, numbered, so that what each gives at a place is one array.</summary>
internal sealed class MachineIndex
{
    public MachineIndex(IReadOnlyList<Phase> phases)
    {
        Phases = phases;
        Machines = [.. phases.SelectMany(phase => phase.Machines)];
        PhaseOf = [.. phases.SelectMany((phase, number) => phase.Machines.Select(_ => number))];
        int[] MembersOf(int phase) => [.. Enumerable.Range(0, Machines.Length).Where(i => PhaseOf[i] == phase)];
        Members = [.. Enumerable.Range(0, phases.Count).Select(MembersOf)];
    }

    public IReadOnlyList<Phase> Phases { get; }

    public Machine[] Machines { get; }

    /// <summary>The number of each machine's phase.</summary>
    public int[] PhaseOf { get; }

    /// <summary>The numbers of each phase's machines.</summary>
    public int[][] Members { get; }

    /// <summary>The sets of a phase's noisy machines that work at once, by their numbers.</summary>
    public int[][] NoiseSets(int phase) =>
        Array.ConvertAll(Phases[phase].NoiseSets(), set => Array.ConvertAll(set, position => Members[phase][position]));

    /// <summary>A value for each machine, by its number.</summary>
    public double[] Each(Func<int, double> value)
    {
        var values = new double[Machines.Length];
        for (int machine = 0; machine < values.Length; machine++)
            values[machine] = value(machine);
        return values;
    }
}
