using NoiseVib.Equipment;

namespace NoiseVib.Schedules;

/// <summary>Every machine of a study, numbered, so that what each gives at a place is one array.</summary>
internal sealed class Cast
{
    public Cast(IReadOnlyList<Phase> phases)
    {
        Phases = phases;
        Machines = [.. phases.SelectMany(phase => phase.Machines)];
        PhaseOf = [.. phases.SelectMany((phase, number) => phase.Machines.Select(_ => number))];
        Members = [.. phases.Select((_, number) => Enumerable.Range(0, Machines.Length).Where(machine => PhaseOf[machine] == number).ToArray())];
    }

    public IReadOnlyList<Phase> Phases { get; }

    public Machine[] Machines { get; }

    /// <summary>The number of each machine's phase.</summary>
    public int[] PhaseOf { get; }

    /// <summary>The numbers of each phase's machines.</summary>
    public int[][] Members { get; }

    public double[] Each(Func<int, double> value)
    {
        var values = new double[Machines.Length];
        for (int machine = 0; machine < values.Length; machine++)
            values[machine] = value(machine);
        return values;
    }
}
