using NoiseVib.Equipment;

namespace NoiseVib.Vibration.Laws;

/// <summary>
/// One way to get a machine's vibration from what is known of it. The project reader and the report know a law only
/// through this. Each law gives a PPV at a distance and an exponent, which is all that the engine needs.
/// </summary>
internal abstract class VibrationLaw
{
    /// <summary>Every law that a project may use.</summary>
    public static IReadOnlyList<VibrationLaw> All { get; } = [new ReferencePpvLaw(), new BlastLaw()];

    /// <summary>The key under a machine's <c>vibration</c> that chooses it.</summary>
    public abstract string Key { get; }

    /// <summary>The other keys that belong to it alone.</summary>
    public abstract IReadOnlyList<string> OwnKeys { get; }

    /// <summary>Whether a project may also set its result's exponent, hammer energy and <c>transient</c>.</summary>
    public abstract bool IsAdjustable { get; }

    /// <summary>What to give for it, as a message says it.</summary>
    public abstract string Usage { get; }

    /// <summary>Where its figure comes from, as the tables and the report say it.</summary>
    public abstract string Citation { get; }

    /// <summary>What a figure calls it.</summary>
    public abstract string Name { get; }

    /// <summary>The report's statement of it.</summary>
    public abstract string Statement { get; }

    /// <summary>The laws of some machines, once each. A catalogue's figure follows the first law.</summary>
    public static IEnumerable<VibrationLaw> UsedBy(IEnumerable<Machine> machines)
    {
        var keys = machines
            .Select(machine => machine.Vibration)
            .OfType<VibrationEmission>()
            .Select(each => each.Law)
            .ToList();
        return All.Where((law, i) => keys.Contains(law.Key) || (i == 0 && keys.Contains(null)));
    }

    public abstract VibrationEmission Create(ILawArguments given);
}
