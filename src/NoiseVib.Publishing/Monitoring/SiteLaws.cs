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

    private const int MaxReadingsNamed = 5;

    /// <summary>The significant digits of a PPV in the catalogue.</summary>
    private const int PpvDigits = 4;

    public static List<SiteLaw> Fit(Study study, IReadOnlyList<LoggerReading> readings, string files, DiagnosticLog log)
    {
        var unusable = readings.Where(reading => !IsUsable(reading)).Select(reading => reading.Origin).ToList();
        if (unusable.Count > 0)
        {
            log.Warn(
                $"The fit leaves out {TextFormat.Count(unusable.Count, "reading")} with no distance, "
                    + $"or no whole PPV above zero ({TextFormat.List(unusable, MaxReadingsNamed)})."
            );
        }

        string defaultName = DefaultMachineName(study);
        string MachineOf(LoggerReading reading) => reading.Machine.Length > 0 ? reading.Machine : defaultName;
        var laws = new List<SiteLaw>();
        var mistakes = new MistakeList();
        foreach (var own in readings.Where(IsUsable).GroupBy(reading => IdOf(study, MachineOf(reading))))
            mistakes.Try(() => laws.Add(FitMachine(MachineOf(own.First()), own, files, study.Units)));
        mistakes.ThrowIfAny();
        if (laws.Count == 0)
        {
            throw new InputException(
                $"{files}: no reading has both a distance and a PPV. A fit needs at least {SiteLaw.MinReadings}."
            );
        }

        foreach (var law in laws)
            WarnIfExtrapolated(law, study, log);
        return laws;
    }

    /// <summary>A project's machine keeps its type, so that the entry replaces the published figure.</summary>
    public static string IdOf(Study study, string name)
    {
        string slug = EquipmentCatalogue.Slug(name);
        var machine = study.Machines.FirstOrDefault(each =>
            each.Type.Length > 0 && EquipmentCatalogue.Slug(each.Name) == slug
        );
        return machine?.Type ?? EquipmentCatalogue.Slug(name.Replace('/', ' '));
    }

    /// <summary>The measured distances, in words.</summary>
    public static string Range(SiteLaw law, UnitSystem units) =>
        $"{units.Show(law.Nearest)} to {units.Show(law.Furthest)}";

    /// <summary>The entry's reference PPV, with its unit.</summary>
    public static string Ppv(SiteLaw law, UnitSystem units) => $"{PpvRoundedUp(law, units)} {units.PpvUnit}";

    /// <summary>The rows of the catalogue.</summary>
    public static ResultTable CatalogueRows(Study study, IEnumerable<SiteLaw> laws)
    {
        var units = study.Units;
        bool? IsTransient(SiteLaw law) =>
            study.Machines.Any(machine =>
                machine.Vibration is { IsTransient: true } && IdOf(study, machine.Name) == IdOf(study, law.Machine)
            );
        string Source(SiteLaw law) => $"95% upper bound of {law.Readings.Count} site readings from {Range(law, units)}";
        return new TableBuilder<SiteLaw>(units)
            .Text("id", "Id", law => IdOf(study, law.Machine))
            .Text("name", "Name", law => law.Machine)
            .Text("ppv", "PPV", law => Ppv(law, units))
            .Text("ppv_at", "At", _ => $"{units.Of(SiteLaw.Reference):0.##} {units.LengthUnit}")
            .Number("exponent", "n", law => law.Upper.Exponent)
            .Flag("transient", "Transient", IsTransient)
            .Text("vibration_source", "Source", Source)
            .Text("vibration_status", "Status", _ => CatalogueEntry.Fitted)
            .Build(laws);
    }

    /// <summary>The statistics of each fit.</summary>
    public static ResultTable Statistics(Study study, IEnumerable<SiteLaw> laws)
    {
        var units = study.Units;
        string upperName = $"upper_ppv_ref_{units.PpvSuffix}";
        return new TableBuilder<SiteLaw>(units)
            .Text("machine", "Machine", law => law.Machine)
            .Number("readings", "Readings", law => law.Readings.Count)
            .Length("nearest", "From", law => law.Nearest)
            .Length("furthest", "To", law => law.Furthest)
            .Length("reference", "Reference", _ => SiteLaw.Reference)
            .Ppv("ppv_ref", "PPVref", law => law.Mean.Ppv)
            .Number("exponent", "n", law => law.Mean.Exponent, "0.000")
            .Number("r_squared", "R²", law => law.RSquared, "0.000")
            .Add(new(upperName, $"Upper PPVref ({units.PpvUnit})", true), law => PpvRoundedUp(law, units))
            .Length("survey_distance", "To survey limit", law => law.Upper.DistanceTo(study.Survey.Ppv))
            .Build(laws);
    }

    private static bool IsUsable(LoggerReading reading) =>
        reading is { Distance: not null, Ppv: > 0, IsPartial: false, IsVibrationOverloaded: false };

    /// <summary>For readings that name no machine: the project's vibrating machine, if it has only one.</summary>
    private static string DefaultMachineName(Study study)
    {
        var vibrating = study.Machines.Where(machine => machine.Vibration is not null);
        var names = vibrating.Select(machine => machine.Name).Distinct().ToList();
        return names.Count == 1 ? names[0] : "measured";
    }

    /// <summary>Rounded up, to stay on or above the bound.</summary>
    private static string PpvRoundedUp(SiteLaw law, UnitSystem units)
    {
        double ppv = units.Of(law.Upper.Ppv);
        double step = Math.Pow(10, Math.Floor(Math.Log10(ppv)) + 1 - PpvDigits);
        return UnitSystem.Significant(Math.Ceiling(ppv / step) * step, PpvDigits);
    }

    private static SiteLaw FitMachine(string name, IEnumerable<LoggerReading> readings, string files, UnitSystem units)
    {
        var points = readings
            .Select(reading => (reading.Distance ?? default, Velocity.FromMetresPerSecond(reading.Ppv ?? 0)))
            .ToList();
        if (points.Count < SiteLaw.MinReadings)
        {
            throw new InputException(
                $"{files}: {name}: there are too few readings to fit: {points.Count}, "
                    + $"and at least {SiteLaw.MinReadings} are needed. Take more, or remove these."
            );
        }

        var law = new SiteLaw(name, points);
        if (law.Furthest.Metres < SiteLaw.MinDistanceRatio * law.Nearest.Metres)
        {
            throw new InputException(
                $"{files}: {name}: the readings are all at one distance, or nearly ({Range(law, units)}), "
                    + "so they cannot show how vibration fades. Take some at twice the distance."
            );
        }

        try
        {
            // The exponent must be one that the catalogue's reader will accept.
            EmissionValues.Exponent($"{law.Exponent}");
            return law;
        }
        catch (FormatException fault)
        {
            throw new InputException(
                $"{files}: {name}: the readings do not fade with distance as ground vibration does. "
                    + $"The fitted exponent {fault.Message} "
                    + "Check the distances, and that the readings are of one machine."
            );
        }
    }

    private static void WarnIfExtrapolated(SiteLaw law, Study study, DiagnosticLog log)
    {
        var reach = law.Upper.DistanceTo(study.Survey.Ppv);
        if (reach.Metres > law.Furthest.Metres || reach.Metres < law.Nearest.Metres)
        {
            log.Warn(
                $"{law.Machine}: the survey limit is reached at {study.Units.Show(reach)}, outside the measured "
                    + "distances, where the entry is no 95% bound. Take readings there too."
            );
        }
    }
}
