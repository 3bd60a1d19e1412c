using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Monitoring;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Monitoring;

/// <summary>Fits each machine's readings, and writes the results as a catalogue.</summary>
internal static class SiteLaws
{
    public const string Catalogue = "site-law";

    public static List<SiteLaw> Fit(
        Study study,
        IReadOnlyList<LoggerReading> samples,
        string files,
        DiagnosticLog notes
    )
    {
        bool IsUsable(LoggerReading sample) => sample is { Distance: not null, Ppv: > 0, IsPartial: false };
        if (samples.Where(sample => !IsUsable(sample)).Select(sample => sample.Origin).ToList() is [_, ..] unused)
            notes.Warn(
                $"The fit leaves out {TextFormat.Count(unused.Count, "reading")} with no distance, or no whole PPV above zero ({TextFormat.List(unused, 5)})."
            );
        string unnamed = study
            .Machines.Where(machine => machine.Vibration is not null)
            .Select(machine => machine.Name)
            .Distinct()
            .ToList()
            is [var only]
            ? only
            : "measured";
        var (laws, mistakes) = (new List<SiteLaw>(), new MistakeList());
        foreach (
            var own in samples
                .Where(IsUsable)
                .GroupBy(sample => IdOf(study, sample.Machine.Length > 0 ? sample.Machine : unnamed))
        )
        {
            string name = own.First().Machine is [_, ..] named ? named : unnamed;
            mistakes.Try(() =>
                laws.Add(
                    Checked(
                        study.Units,
                        name,
                        [
                            .. own.Select(sample =>
                                (sample.Distance ?? default, Velocity.FromMetresPerSecond(sample.Ppv ?? 0))
                            ),
                        ],
                        $"{files}: {name}"
                    )
                )
            );
        }
        mistakes.ThrowIfAny();
        foreach (
            var law in laws.Where(law =>
                law.Upper.DistanceTo(study.Survey.Ppv).Metres is var reach
                && (reach > law.Furthest.Metres || reach < law.Nearest.Metres)
            )
        )
            notes.Warn(
                $"{law.Machine}: the survey limit is reached at {study.Units.Show(law.Upper.DistanceTo(study.Survey.Ppv))}, outside the measured distances, where the entry is no 95% bound. Take readings there too."
            );
        return laws.Count > 0
            ? laws
            : throw new InputException(
                $"{files}: no reading has both a distance and a PPV. A fit needs at least {SiteLaw.LeastReadings}."
            );
    }

    /// <summary>A project's machine keeps its type, so that the entry takes the place of the published figure.</summary>
    public static string IdOf(Study study, string name) =>
        study
            .Machines.FirstOrDefault(machine =>
                machine.Type.Length > 0 && EquipmentCatalogue.Slug(machine.Name) == EquipmentCatalogue.Slug(name)
            )
            ?.Type
        ?? EquipmentCatalogue.Slug(name.Replace('/', ' '));

    public static string Range(SiteLaw law, UnitSystem units) =>
        $"{units.Show(law.Nearest)} to {units.Show(law.Furthest)}";

    /// <summary>Rounded up, to stay on or above the bound.</summary>
    public static string Ppv(SiteLaw law, UnitSystem units)
    {
        double ppv = units.Of(law.Upper.Ppv),
            step = Math.Pow(10, Math.Floor(Math.Log10(ppv)) - 3);
        return $"{UnitSystem.Significant(Math.Ceiling(ppv / step) * step, 4)} {units.PpvUnit}";
    }

    public static ResultTable Entries(Study study, IEnumerable<SiteLaw> laws) =>
        new TableBuilder<SiteLaw>(study.Units)
            .Text("id", "Id", law => IdOf(study, law.Machine))
            .Text("name", "Name", law => law.Machine)
            .Text("ppv", "PPV", law => Ppv(law, study.Units))
            .Text("ppv_at", "At", _ => $"{study.Units.Of(SiteLaw.Reference):0.##} {study.Units.LengthUnit}")
            .Number("exponent", "n", law => law.Upper.Exponent)
            .Flag("transient", "Transient", law =>
                study.Machines.Any(machine =>
                    machine.Vibration is { IsTransient: true } && IdOf(study, machine.Name) == IdOf(study, law.Machine)
                )
            )
            .Text("vibration_source", "Source", law =>
                $"95% upper bound of {law.Readings.Count} site readings from {Range(law, study.Units)}"
            )
            .Text("vibration_status", "Status", _ => CatalogueEntry.Fitted)
            .Of(laws);

    public static ResultTable Figures(Study study, IEnumerable<SiteLaw> laws) =>
        new TableBuilder<SiteLaw>(study.Units)
            .Text("machine", "Machine", law => law.Machine)
            .Number("readings", "Readings", law => law.Readings.Count)
            .Length("nearest", "From", law => law.Nearest)
            .Length("furthest", "To", law => law.Furthest)
            .Length("reference", "Reference", _ => SiteLaw.Reference)
            .Ppv("ppv_ref", "PPVref", law => law.Mean.Ppv)
            .Number("exponent", "n", law => law.Mean.Exponent, "0.000")
            .Number("r_squared", "R²", law => law.Explained, "0.000")
            .Add(new($"upper_ppv_ref_{study.Units.PpvSuffix}", $"Upper PPVref ({study.Units.PpvUnit})", true), law =>
                Ppv(law, study.Units).Split(' ')[0]
            )
            .Length("survey_distance", "To survey limit", law => law.Upper.DistanceTo(study.Survey.Ppv))
            .Of(laws);

    private static SiteLaw Checked(
        UnitSystem units,
        string name,
        List<(Length Distance, Velocity Ppv)> readings,
        string whose
    )
    {
        if (readings.Count < SiteLaw.LeastReadings)
            throw new InputException(
                $"{whose}: there are too few readings to fit: {readings.Count}, and at least {SiteLaw.LeastReadings} are needed. Take more, or remove these."
            );
        var law = new SiteLaw(name, readings);
        if (law.Furthest.Metres < SiteLaw.LeastSpread * law.Nearest.Metres)
            throw new InputException(
                $"{whose}: the readings are all at one distance, or nearly ({Range(law, units)}), so they cannot show how vibration fades. Take some at twice the distance."
            );
        try
        {
            EmissionValues.Exponent($"{law.Exponent}");
            return law;
        }
        catch (FormatException fault)
        {
            throw new InputException(
                $"{whose}: the readings do not fade with distance as ground vibration does. The fitted exponent {fault.Message} Check the distances, and that the readings are of one machine."
            );
        }
    }
}
