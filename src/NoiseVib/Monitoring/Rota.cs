using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Schedules;

namespace NoiseVib.Monitoring;

/// <summary>Which machines were scheduled when, over the days of some readings. Work with no dates is taken to go on throughout.</summary>
internal sealed class Rota
{
    private readonly Cast cast;
    private readonly List<Spell>[] spells;
    private readonly DateTime[] changes;
    private readonly int[][] crews;

    public Rota(Cast cast, Holidays holidays, DateOnly first, DateOnly last)
    {
        this.cast = cast;
        spells = [.. cast.Machines.Select(machine => Spell.Apart(machine.Schedule.Stints.SelectMany(stint =>
            stint.Hours.Spells(first, last, holidays).Where(spell => !(spell.Day < stint.Start) && !(spell.Day > stint.End)))).ToList())];
        changes = [.. spells.SelectMany(own => own).SelectMany(spell => new[] { spell.From, spell.To }).Distinct().Order()];
        crews = [.. changes.Select(moment => Enumerable.Range(0, spells.Length).Where(machine => spells[machine].Exists(spell => spell.From <= moment && moment < spell.To)).ToArray())];
    }

    public IEnumerable<Machine> At(DateTime moment) =>
        (Array.BinarySearch(changes, moment) is var found && found < 0 ? ~found - 1 : found) is var i and >= 0 ? crews[i].Select(machine => cast.Machines[machine]) : [];

    /// <summary>The spells that a machine, by its number, works within some time.</summary>
    public List<Spell> Of(int machine, Spell time) => spells[machine].FindAll(spell => spell.From < time.To && spell.To > time.From);

    /// <summary>The level that the scheduled machines give, at the worst of some points. Phases with no dates do not add to others.</summary>
    public History Predict(IReadOnlyList<Load> loads) => new(
        from i in Enumerable.Range(0, Math.Max(0, changes.Length - 1))
        let levels = crews[i].GroupBy(machine => cast.Machines[machine].Schedule.IsDated ? -1 : cast.PhaseOf[machine])
            .SelectMany(crew => loads.Where(load => load.Total([.. crew]) > 0)
                .Select(load => load.ToLevel(load.Adds ? load.Total([.. crew]) : crew.Max(machine => load.Values[machine])))).Where(double.IsFinite).ToList()
        where levels.Count > 0
        select new Stretch(changes[i], changes[i + 1], levels.Max()));
}
