using NoiseVib.Equipment;
using NoiseVib.Mitigation;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>The hammer energy with which each machine meets the vibration limits where it is.</summary>
internal static class HammerEnergyRemedy
{
    private const double JoulesPerFootPound = 1.3558179483;

    /// <summary>A hammer is not turned down to less than this share of its energy.</summary>
    private const double MinEnergyShare = 0.01;

    public static Remedy Find(OutputContext run, IEnumerable<MachineSetbacks> machinesTooNear, RemedyGoal goal)
    {
        var remedy = new Remedy(run, "hammer-energy", "HAMMER ENERGY");
        var changes = new List<string>();
        foreach (var (phase, machine, setbacks) in machinesTooNear)
        {
            var worst = setbacks[0];
            string subject = $"{machine.Name} ({phase.Name})";
            if (LawRange.IsTooNear(machine.Location.Distance(worst.From.Geometry)))
            {
                remedy.Say(
                    $"{subject} comes so near to {worst.From.Id} that its vibration there is {LawRange.Mark}. "
                        + "Keep it further off."
                );
            }

            var (advice, vibration) = TurnDown(machine, worst, run.Study.Units);
            remedy.Say(subject + advice);
            if (vibration is not null)
                changes.Add($"{RemedyYaml.Selector(machine.Name, [phase.Name])}, vibration: {{{vibration}}}");
        }

        if (changes.Count > 0)
            remedy.Confirm("equipment", changes, goal);
        else
            remedy.Fail("No lower energy meets the limits.", goal);
        return remedy;
    }

    /// <summary>The words to follow a machine's name, and its new <c>vibration</c> keys if it can comply.</summary>
    private static (string Advice, string? Vibration) TurnDown(Machine machine, Setback worst, UnitSystem units)
    {
        if (machine.Vibration is not { } emission || (emission.Energy is null && !machine.IsImpact))
            return (" has no hammer to turn down.", null);

        // PPV goes as the square root of the energy, so the excess in decibels is also that of the energy.
        double share = Decibels.ToEnergy(-worst.Excess);
        string because = $"of its energy, because of {worst.From.Id}.";
        if (share < MinEnergyShare)
            return (
                $" would have to work with under {100 * MinEnergyShare}% {because} It needs another method there.",
                null
            );

        string percent = RoundDown(100 * share, 2);
        if (emission.Energy is not { } joules)
        {
            const string Note = "The project has no energy for it, so the scenario gives the vibration that follows.";
            return ($": at most {percent}% {because} {Note}", EmissionKeys(emission.WithEnergy(share), units));
        }

        string energy =
            units == UnitSystem.Us
                ? $"{RoundDown(share * joules / JoulesPerFootPound)} ft-lb"
                : $"{RoundDown(share * joules)} J";
        return ($": at most {energy}, which is {percent}% {because}", $"energy: {energy}");
    }

    private static string EmissionKeys(VibrationEmission emission, UnitSystem units)
    {
        List<string> keys =
        [
            $"ppv: {RoundDown(units.Of(emission.Ppv))} {units.PpvUnit}",
            $"at: {units.Of(emission.At):0.######} {units.LengthUnit}",
            $"exponent: {emission.Exponent}",
        ];
        if (emission.Level is { } level)
            keys.Add($"lv: {RoundDown(level, 4)}");
        if (emission.IsTransient)
            keys.Add("transient: yes");
        return string.Join(", ", keys);
    }

    /// <summary>To some significant digits, and down, so that the printed value still meets the limit.</summary>
    private static string RoundDown(double value, int digits = 3)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(value)) + 1 - digits);
        return UnitSystem.Significant(Math.Floor(value / step) * step, digits);
    }
}
