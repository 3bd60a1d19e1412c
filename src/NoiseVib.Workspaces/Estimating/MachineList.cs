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

/// <summary>A machine to estimate for. It may have several vibrations, by catalogue or by soil.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Noise">Its sound, and where that figure is from.</param>
/// <param name="Vibrations">Its vibrations, and where each is from.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Usage">Its usage factor.</param>
internal sealed record EstimatedMachine(
    string Name,
    (NoiseEmission? Emission, string Source) Noise,
    IReadOnlyList<(VibrationEmission Emission, string Source)> Vibrations,
    double Count,
    double Usage
)
{
    /// <summary>Machines with the same crew work together; null for one in a list to choose from.</summary>
    public string? Group { get; init; } = "";

    /// <summary>The numbers of the sets of its crew that work at once, and that it is in.</summary>
    public IReadOnlyList<int> Sets { get; init; } = [0];
}

/// <summary>The machines that the <c>distance</c> command's arguments name, as its options change them.</summary>
internal sealed class MachineList(UnitSystem units)
{
    private readonly EquipmentCatalogue catalogue = new();

    public DiagnosticLog Notes { get; } = new();

    public string? Book { get; init; }

    public IReadOnlyList<double> Exponents { get; init; } = [];

    public bool IsBySoil { get; init; }

    /// <summary>The hammer's energy in joules.</summary>
    public double? Energy { get; init; }

    public double? Usage { get; init; }

    public double? Count { get; init; }

    public List<EstimatedMachine> Read(string name) =>
        [
            .. OptionValue
                .Parse("distance", name, Named)
                .Select(machine =>
                    machine with
                    {
                        Usage = Usage ?? machine.Usage,
                        Count = Count ?? machine.Count,
                        Vibrations =
                            Exponents.Count == 0
                                ? machine.Vibrations
                                :
                                [
                                    .. machine.Vibrations.SelectMany(each =>
                                        Exponents.Select(n => (each.Emission with { Exponent = n }, each.Source))
                                    ),
                                ],
                    }
                ),
        ];

    /// <summary>An early project may have no site and no locations, which a run would refuse.</summary>
    private static (IReadOnlyList<Phase> Phases, DiagnosticLog Notes) PhasesOf(string path)
    {
        var context = new ReadContext(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
        if (
            !File.Exists(path)
            || Yaml.Load(path, Path.GetFileName(path), context.Notes) is not { IsMapping: true } root
            || (root["site"] ?? PhaseReader.FirstLocation(root, context)) is not null
        )
        {
            var project = ProjectReader.Load(path);
            return (project.Study.Phases, project.Notes);
        }
        FormatVersion.Check(root);
        context.Section(root, ProjectReader.Keys);
        foreach (var (key, value) in Yaml.Parse("{crs: local, site: {wkt: POINT (0 0)}}", root.File).Entries)
            root.Entries[key] = value;
        GeoreferenceReader.Read(root, context);
        var phases = new PhaseReader(root, LocationReader.Site(root["site"], context), new Scene(), context).Read();
        context.Mistakes.ThrowIfAny();
        return (phases, context.Notes);
    }

    private List<EstimatedMachine> Named(string name)
    {
        if (
            name.Split([" at ", "@"], 2, StringSplitOptions.TrimEntries)
            is [[>= '0' and <= '9' or '.', ..] figure, var distance]
        )
            return [Given(name, figure, EmissionValues.Distance(distance, units))];
        if (Path.GetExtension(name) is ".yaml" or ".yml")
            return OfProject(name);
        if (Path.GetExtension(name).Length > 0)
        {
            catalogue.Add(Table.Load(Path.GetFullPath(name), name, Notes), units);
            name = catalogue.Names.Last();
        }
        if (catalogue.Names.Contains(name))
            return
            [
                .. catalogue
                    .In(name)
                    .Select(entry => new EstimatedMachine(
                        entry.Name,
                        (entry.Noise, entry.Key),
                        Vibrations([entry]),
                        1,
                        entry.Usage ?? 1
                    )
                    {
                        Group = null,
                    }),
            ];

        if (Book is not null)
        {
            string book = OptionValue.Parse("--catalogue", Book, text =>
                Keywords.Choice(text, [.. catalogue.Names.Select(known => (known, known))])
            );
            (catalogue.NoiseBook, catalogue.VibrationBook) = (
                catalogue.In(book).Any(entry => entry.Noise is not null) ? book : "rcnm",
                catalogue.In(book).Any(entry => entry.Vibration is not null) ? book : "fta"
            );
        }
        var type = catalogue.Type(name);
        // With no catalogue named, reviewers want FTA's figure and Caltrans's; only Caltrans's go with soils and energies.
        var caltrans =
            Book is null && !name.Contains('/', StringComparison.Ordinal)
                ? catalogue.Equivalent(EquipmentCatalogue.Slug(name), "caltrans")
                : null;
        CatalogueEntry?[] entries =
            caltrans is not null && (IsBySoil || Energy is not null) ? [caltrans] : [type.Vibration, caltrans];
        return
        [
            new EstimatedMachine(
                type.Name,
                (type.Noise?.Noise, type.Noise?.Key ?? ""),
                Vibrations(entries.OfType<CatalogueEntry>().Distinct()),
                1,
                type.Usage?.Usage ?? 1
            ),
        ];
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

    private EstimatedMachine Given(string name, string figure, Length at)
    {
        Unused(name, ("--energy", Energy));
        if (
            figure.Contains("dB", StringComparison.OrdinalIgnoreCase)
            && !figure.Contains("VdB", StringComparison.OrdinalIgnoreCase)
        )
            return new EstimatedMachine(
                name,
                (NoiseEmission.FromLevel(Quantity.Decibels(figure), at), "given"),
                [],
                1,
                1
            );
        if (!figure.Contains('/', StringComparison.Ordinal))
            throw new FormatException(
                $"\"{name}\" is neither a noise nor a PPV. Write it as in \"90 dBA at 50 ft\" or \"0.2 in/s at 100 ft\"."
            );
        if (Exponents.Count == 0)
            Notes.Notice("No --exponent or --soil is given, so FTA's exponent of 1.5 is used.");
        return new EstimatedMachine(
            name,
            (null, ""),
            [(new VibrationEmission(Quantity.Ppv(figure, units), at, 1.5), "given")],
            1,
            1
        );
    }

    private List<EstimatedMachine> OfProject(string path)
    {
        Unused(path, ("--energy", Energy), ("--catalogue", Book));
        var (phases, notes) = PhasesOf(path);
        foreach (string warning in notes.Warnings)
            Notes.Warn(warning);
        return
        [
            .. phases.SelectMany(phase =>
                phase.Machines.Select(
                    (machine, position) =>
                        new EstimatedMachine(
                            $"{phase.Name}: {machine.Name}",
                            (machine.Noise, machine.NoiseSource.Split(';')[0]),
                            machine.Vibration is { } own ? [(own, machine.VibrationSource.Split(';')[0])] : [],
                            machine.Count,
                            machine.Usage
                        )
                        {
                            Group = phase.Name,
                            Sets =
                            [
                                .. phase
                                    .NoiseSets()
                                    .Index()
                                    .Where(set => set.Item.Contains(position))
                                    .Select(set => set.Index),
                            ],
                        }
                )
            ),
        ];
    }

    private void Unused(string name, params (string Option, object? Value)[] options)
    {
        foreach (var (option, _) in options.Where(option => option.Value is not null))
            Notes.Warn($"{option} has no effect on \"{name}\".");
    }
}
