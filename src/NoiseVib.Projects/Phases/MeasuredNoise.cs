using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Reading;
using NoiseVib.Units;

namespace NoiseVib.Projects.Phases;

/// <summary>
/// A machine's noise as a data sheet gives it: any of an LAeq, a maximum level, a sound power and octaves, which must
/// agree with one another.
/// </summary>
internal static class MeasuredNoise
{
    /// <summary>The decibels by which two figures for one sound may differ through rounding.</summary>
    private const double Rounding = 1.5;

    /// <summary>Figures that differ by more decibels than this are not of one sound.</summary>
    private const double MaxDifference = 10;

    public static NoiseEmission Read(Node noise, ReadContext context)
    {
        noise.Allow("level", "leq", "at", "power", "octaves").OneOf("level", "power");
        Length Distance() => noise.Require("at", "10 m").As(text => EmissionValues.Distance(text, context.Units));
        NoiseEmission? AtDistance(string key) =>
            noise[key] is { } level ? NoiseEmission.FromLevel(DecibelsOf(level), Distance()) : null;

        var mean = AtDistance("leq");
        var maximum = AtDistance("level");
        var power = noise["power"] is { } given ? NoiseEmission.FromPower(DecibelsOf(given)) : null;
        if (mean is not null && power is not null)
            mean = mean with { Power = Reconcile(noise, mean, "the LAeq", power, "the sound power", context.Notes) };
        var overall = mean ?? maximum ?? power;
        if (noise["octaves"] is not { } octaves)
            return maximum ?? overall ?? throw new ArgumentException("There is no figure.", nameof(noise));

        var bands = EmissionValues.Octaves(octaves, noise["at"] is null ? null : Distance());
        if (overall is null)
            return bands;
        var asPower = EmissionValues.Octaves(octaves, null);
        if (Difference(asPower, overall) <= Rounding && Difference(bands, overall) > MaxDifference)
        {
            context.Notes.Notice(noise.Describe("the octaves agree with the level as sound power, and are taken so."));
            bands = asPower;
        }

        // Beside a mean and a maximum, the octaves give only the shape.
        if (mean is not null && maximum is not null)
            return bands with { Power = maximum.Power };
        return bands with
        {
            Power = Reconcile(noise, overall, "the overall level", bands, "the octaves", context.Notes),
        };
    }

    /// <summary>
    /// A machine's usage, where it has an LAeq. That is a mean over its working cycle, so only an on-time is laid on
    /// it, and never the usage of its type.
    /// </summary>
    /// <returns>Null if it has no LAeq, or that is not used.</returns>
    public static double? Usage(Node item, double? usage, DiagnosticLog notes)
    {
        if (item["noise"]?["leq"] is not { } leq)
            return null;
        if (item["noise"]?["level"] is not { } level)
        {
            notes.Notice("A machine that has only an LAeq is taken to be steady, so its true Lmax will be higher.");
            return usage ?? 1;
        }

        double share = Decibels.ToEnergy(DecibelsOf(leq) - DecibelsOf(level));
        if (share > 1)
        {
            notes.Warn(leq.Describe($"the mean, {leq.Text}, is over the maximum, {level.Text}, so it is not used."));
            return null;
        }
        if (usage is not ({ } given and < 1))
            return share;
        if (Math.Abs(Decibels.FromEnergy(given / share)) <= Rounding / 2)
        {
            notes.Notice(leq.Describe("this is the maximum less the usage already, so that is not taken off again."));
            return given;
        }

        // A usage factor is itself the step from the maximum to the mean, so only an on-time can go on top.
        if (item["usage"]?.Key.Contains("time", StringComparison.OrdinalIgnoreCase) == true)
            return share * given;
        notes.Warn(
            leq.Describe(
                $"this is not used, as it would need a usage of {share:0.#%}, and the usage is {given:0.#%}. "
                    + "Keep one of them or, in a list, head an on-time \"% on-time\"."
            )
        );
        return given;
    }

    private static double DecibelsOf(Node node) => node.As(text => Quantity.Decibels(text));

    private static double Difference(NoiseEmission one, NoiseEmission other) => Math.Abs(one.Power - other.Power);

    /// <summary>The first figure's sound power if the two agree, and else the greater.</summary>
    private static double Reconcile(
        Node noise,
        NoiseEmission first,
        string firstName,
        NoiseEmission second,
        string secondName,
        DiagnosticLog notes
    )
    {
        double difference = Difference(first, second);
        if (difference <= Rounding)
            return first.Power;
        string clash = $"{firstName} and {secondName} differ by {difference:0.#} dB";
        if (difference > MaxDifference)
            throw noise.Mistake($"{clash}. Check the figures and the distance, or keep only one.");
        notes.Warn(noise.Describe($"{clash}, so the louder is used. Check the figures."));
        return Math.Max(first.Power, second.Power);
    }
}
