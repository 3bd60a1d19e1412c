using NoiseVib.Equipment;
using NoiseVib.Studies;

namespace NoiseVib.Mitigation;

/// <summary>One machine in all the phases in which it works alike. A remedy changes them together.</summary>
/// <param name="Machine">The machine, as the first of those phases has it.</param>
/// <param name="Phases">The names of the phases.</param>
/// <param name="Numbers">Its number in the <see cref="MachineIndex"/> for each phase.</param>
internal sealed record MachineGroup(Machine Machine, IReadOnlyList<string> Phases, int[] Numbers)
{
    /// <summary>Groups the machines that make noise, of those whose numbers are included.</summary>
    public static List<MachineGroup> FindAll(MachineIndex index, Func<int, bool> isIncluded)
    {
        var groups =
            from number in Enumerable.Range(0, index.Machines.Length)
            let machine = index.Machines[number]
            where isIncluded(number) && machine.Noise is not null
            group number by (machine.Name, machine.Noise, machine.Usage, machine.IsTraffic) into alike
            let phases = alike.Select(number => index.Phases[index.PhaseOf[number]].Name)
            select new MachineGroup(index.Machines[alike.First()], [.. phases], [.. alike]);
        return [.. groups];
    }
}
