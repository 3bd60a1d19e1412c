using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Projects.Loading;
using NoiseVib.Projects.Phases;
using NoiseVib.Projects.Reading;
using NoiseVib.Projects.Sites;
using NoiseVib.Projects.Values;
using NoiseVib.Scenes;
using NoiseVib.Units;

namespace NoiseVib.Workspaces.Estimating;

/// <summary>The machines that an early estimate names, with the values that it sets for all of them.</summary>
internal sealed class MachineList(UnitSystem units)
{
    private const double FtaExponent = 1.5;

    private readonly EquipmentCatalogue catalogue = new();

    public DiagnosticLog Notes { get; } = new();

    /// <summary>The catalogue that types come from; null for the usual ones.</summary>
    public string? CatalogueName { get; init; }

    public IReadOnlyList<double> Exponents { get; init; } = [];

    /// <summary>Whether the exponents are those of Caltrans's classes of soil.</summary>
    public bool IsBySoil { get; init; }

    /// <summary>The hammer's energy in joules.</summary>
    public double? Energy { get; init; }

    public double? Usage { get; init; }

    public double? Count { get; init; }

    /// <summary>Reads a type, a figure at a distance, a catalogue's name or file, or a project file.</summary>
    public List<EstimatedMachine> Read(string name) =>
        OptionValue.Parse("distance", name, Named).ConvertAll(WithOwnValues);

    /// <summary>An early project may have no site and no locations, which a run would refuse.</summary>
    private static (IReadOnlyList<Phase> Phases, DiagnosticLog Notes) PhasesOf(string path)
    {
        var context = new ReadContext(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
        var root = File.Exists(path) ? Yaml.Load(path, Path.GetFileName(path), context.Notes) : null;
        if (root is not { IsMapping: true } || (root["site"] ?? PhaseReader.FirstLocation(root, context)) is not null)
        {
            var project = ProjectReader.Load(path);
            return (project.Study.Phases, project.Notes);
        }

        FormatVersion.Check(root);
        context.Section(root, ProjectReader.Keys);
        foreach (var (key, value) in Yaml.Parse("{crs: local, site: {wkt: POINT (0 0)}}", root.File).Entries)
            root.Entries[key] = value;
        GeoreferenceReader.Read(root, context);
        var phases = new PhaseReader(root, LocationReader.ReadSite(root["site"], context), new Scene(), context).Read();
        context.Mistakes.ThrowIfAny();
        context.Given.ReportCells(context.Notes);
        return (phases, context.Notes);
    }

    private static IEnumerable<EstimatedMachine> MachinesOf(Phase phase)
    {
        static string Entry(string credit) => credit.Split(';')[0];
        int[][] sets = phase.NoiseSets();
        foreach (var (position, machine) in phase.Machines.Index())
        {
            var noise = (machine.Noise, Entry(machine.NoiseSource));
            (VibrationEmission, string)[] vibrations = machine.Vibration is { } own
                ? [(own, Entry(machine.VibrationSource))]
                : [];
            yield return new($"{phase.Name}: {machine.Name}", noise, vibrations, machine.Count, machine.Usage)
            {
                Group = phase.Name,
                Sets = [.. Enumerable.Range(0, sets.Length).Where(set => sets[set].Contains(position))],
            };
        }
    }

    private EstimatedMachine WithOwnValues(EstimatedMachine machine)
    {
        var byExponent =
            from vibration in machine.Vibrations
            from exponent in Exponents
            select (vibration.Emission with { Exponent = exponent }, vibration.Source);
        return machine with
        {
            Usage = Usage ?? machine.Usage,
            Count = Count ?? machine.Count,
            Vibrations = Exponents.Count == 0 ? machine.Vibrations : [.. byExponent],
        };
    }

    private List<EstimatedMachine> Named(string name)
    {
        string[] parts = name.Split([" at ", "@"], 2, StringSplitOptions.TrimEntries);
        if (parts is [[>= '0' and <= '9' or '.', ..] figure, var distance])
            return [OfFigure(name, figure, EmissionValues.Distance(distance, units))];
        if (Path.GetExtension(name) is ".yaml" or ".yml")
            return OfProject(name);
        if (Path.GetExtension(name).Length > 0)
        {
            catalogue.Add(Table.Load(Path.GetFullPath(name), name, Notes), units, Notes);
            name = catalogue.Names.Last();
        }
        return catalogue.Names.Contains(name) ? [.. catalogue.EntriesOf(name).Select(OfEntry)] : [OfType(name)];
    }

    private string ChooseCatalogue(string text) =>
        Keywords.Choice(text, [.. catalogue.Names.Select(name => (name, name))]);

    private EstimatedMachine OfEntry(CatalogueEntry entry) =>
        new(entry.Name, (entry.Noise, entry.Key), Vibrations([entry]), 1, entry.Usage ?? 1) { Group = null };

    private EstimatedMachine OfType(string name)
    {
        if (CatalogueName is not null)
        {
            string chosen = OptionValue.Parse("--catalogue", CatalogueName, ChooseCatalogue);
            catalogue.PreferredForNoise = catalogue.EntriesOf(chosen).Any(entry => entry.Noise is not null)
                ? chosen
                : "rcnm";
            catalogue.PreferredForVibration = catalogue.EntriesOf(chosen).Any(entry => entry.Vibration is not null)
                ? chosen
                : "fta";
        }
        if (catalogue.Match(name) is { } matched)
        {
            Notes.Notice($"\"{name}\" is taken as {matched}.");
            name = matched;
        }
        var type = catalogue.Type(name);
        if (type.IsStandIn)
            Notes.Notice($"No catalogue has {name}, so {type.Noise?.Key} stands in for it.");

        // With no catalogue named, reviewers want FTA's figure and Caltrans's. Soils and energies go with the second.
        bool isOpen = CatalogueName is null && !name.Contains('/', StringComparison.Ordinal);
        var caltrans = isOpen ? catalogue.Equivalent(EquipmentCatalogue.Slug(name), "caltrans") : null;
        bool isCaltransOnly = caltrans is not null && (IsBySoil || Energy is not null);
        CatalogueEntry?[] entries = isCaltransOnly ? [caltrans] : [type.Vibration, caltrans];
        var vibrations = Vibrations(entries.OfType<CatalogueEntry>().Distinct());
        return new(type.Name, (type.Noise?.Noise, type.Noise?.Key ?? ""), vibrations, 1, type.Usage?.Usage ?? 1);
    }

    private List<(VibrationEmission, string)> Vibrations(IEnumerable<CatalogueEntry> entries)
    {
        var found = new List<(VibrationEmission, string)>();
        foreach (var entry in entries)
        {
            if (entry.Vibration is not { } emission)
                continue;
            if (Energy is not null && entry.Energy is null)
                Notes.Warn($"{entry.Key} has no hammer energy to scale from, so --energy does not change it.");
            if (IsBySoil && entry.Catalogue != "caltrans")
                Notes.Warn($"The exponents for soils were made for Caltrans's figures, not for {entry.Key}.");
            found.Add((Energy / entry.Energy is { } ratio ? emission.WithEnergy(ratio) : emission, entry.Key));
        }
        return found;
    }

    private EstimatedMachine OfFigure(string name, string figure, Length at)
    {
        WarnIfGiven("--energy", Energy, name);
        bool Has(string unit) => figure.Contains(unit, StringComparison.OrdinalIgnoreCase);
        if (Has("dB") && !Has("VdB"))
            return new(name, (NoiseEmission.FromLevel(Quantity.Decibels(figure), at), "given"), [], 1, 1);
        if (!Has("/"))
        {
            throw new FormatException(
                $"\"{name}\" is neither a noise nor a PPV. "
                    + "Write it as in \"90 dBA at 50 ft\" or \"0.2 in/s at 100 ft\"."
            );
        }
        if (Exponents.Count == 0)
            Notes.Notice($"No --exponent or --soil is given, so FTA's exponent of {FtaExponent} is used.");
        var vibration = new VibrationEmission(Quantity.Ppv(figure, units), at, FtaExponent);
        return new(name, (null, ""), [(vibration, "given")], 1, 1);
    }

    private List<EstimatedMachine> OfProject(string path)
    {
        WarnIfGiven("--energy", Energy, path);
        WarnIfGiven("--catalogue", CatalogueName, path);
        var (phases, notes) = PhasesOf(path);
        foreach (string warning in notes.Warnings)
            Notes.Warn(warning);
        return [.. phases.SelectMany(MachinesOf)];
    }

    private void WarnIfGiven(string option, object? value, string name)
    {
        if (value is not null)
            Notes.Warn($"{option} has no effect on \"{name}\".");
    }
}
