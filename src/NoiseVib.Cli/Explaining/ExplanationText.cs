using NoiseVib.Cli.Terminal;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Projects.Loading;
using NoiseVib.Spectra;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Workspaces.Explaining;

namespace NoiseVib.Cli.Explaining;

/// <summary>An explanation for people to read and to check by hand.</summary>
internal sealed class ExplanationText(Project project, Screen screen, bool everyPath)
{
    /// <summary>
    /// An area can have hundreds of paths. This many of each machine's are shown, unless all are asked for.
    /// </summary>
    private const int UsualPaths = 5;

    private readonly UnitSystem units = project.Study.Units;
    private readonly TextWriter writer = screen.Out;

    public void Print(ReceiverExplanation explanation)
    {
        var noise = explanation.Noise;
        string method = project.Study.Noise.Descriptor.Name;
        writer.WriteLine($"{explanation.Id} in phase {explanation.Phase.Name}, at {Describe(noise.At)}, by {method}");
        if (noise.Machines.Count > 0)
        {
            writer.WriteLine();
            screen.Table([
                ["Machine", "Share", "Leq dBA", "Worst position", "Lmax"],
                .. noise.Machines.Select(share => Row(share.Machine.Name, noise.ShareOf(share), share.Levels)),
                .. noise.Others.Select(share => Row($"{share.Machine.Name} (at other times)", 0, share.Levels)),
                Row("Total", 1, noise.Levels),
            ]);
        }
        if (noise.Others.Count > 0)
            writer.WriteLine("These machines never all work at once. Each total is that of the loudest set that does.");
        foreach (var share in noise.Machines.Concat(noise.Others))
            PrintMachine(share);
        PrintVibration(explanation);
    }

    /// <summary>Adding zero turns −0.0 into 0.0.</summary>
    private static string Level(double decibels) =>
        double.IsFinite(decibels) ? $"{Math.Round(decibels, 1) + 0:0.0}" : "-";

    private static string LevelOfEnergy(double energy) => Level(Decibels.FromEnergy(energy));

    private static string[] Row(string name, double share, NoiseLevels levels) =>
        [name, $"{share:0.0%}", Level(levels.Leq), Level(levels.LeqWorst), Level(levels.Lmax)];

    private string Describe(Endpoint point)
    {
        var at = project.Georeference.ToResult(point.At);
        return $"({at.X:0.0} {at.Y:0.0}), {units.Show(Length.FromMetres(point.Height))} above the ground";
    }

    private void PrintMachine(MachineShare share)
    {
        var machine = share.Machine;
        writer.WriteLine();
        writer.WriteLine(
            $"{machine.Name}: sound power {machine.Noise?.Power:0.0} dBA ({machine.NoiseSource}), "
                + $"count {machine.Count:0.###}, usage {machine.Usage:0.#%}"
        );
        writer.WriteLine($"  Loudest from {Describe(share.Loudest)}");

        int shown = everyPath ? share.Paths.Count : UsualPaths;
        foreach (var (i, path) in share.Paths.Take(shown).Index())
            PrintPath(i + 1, path, share);
        if (share.Paths.Count > shown)
        {
            string count = TextFormat.Count(share.Paths.Count - shown, "more path");
            string level = LevelOfEnergy(share.Paths.Skip(shown).Sum(path => path.Bands.Sum()));
            writer.WriteLine($"\n  {count}: {level} dBA together. --all or --json gives each.");
        }
    }

    private void PrintPath(int number, PathShare path, MachineShare share)
    {
        string routes = string.Join(", ", path.Path.Routes.Select(route => route.Name));
        writer.WriteLine();
        writer.WriteLine(
            $"  Path {number}: {ReceiverExplanation.KindOf(path)} ({routes}), from {Describe(path.Source)}"
        );
        writer.WriteLine($"    {string.Join(", ", path.Path.Measures.Select(Measure))}");

        int[] bands = [.. Enumerable.Range(0, Octaves.Count).Where(band => share.Power[band] > 0)];
        string[] Line(string name, Func<int, string> cell, string total = "") => [name, .. bands.Select(cell), total];
        string[] TermLine(TracedPath.Term term) =>
            Line(term.IsStep ? $"    ({term.Name})" : $"- {term.Name}", band => Level(term.Decibels[band]));
        screen.Table(
            [
                Line("dB", band => $"{Octaves.Frequencies[band]} Hz", "dBA"),
                Line("  Lw, A-weighted", band => LevelOfEnergy(share.Power[band]), LevelOfEnergy(share.Power.Sum())),
                Line("+ count and usage", _ => LevelOfEnergy(share.Machine.Count * share.Machine.Usage)),
                Line("+ share of the time here", _ => LevelOfEnergy(path.Weight)),
                .. path.Path.Terms.Select(TermLine),
                Line("= Leq", band => LevelOfEnergy(path.Bands[band]), LevelOfEnergy(path.Bands.Sum())),
            ],
            indent: "    "
        );
    }

    private string Measure((string Name, double Value) measure) =>
        measure.Name.EndsWith("_m", StringComparison.Ordinal)
            ? $"{measure.Name[..^2]} {units.Of(Length.FromMetres(measure.Value)):0.###} {units.LengthUnit}"
            : $"{measure.Name} {measure.Value:0.###}";

    private void PrintVibration(ReceiverExplanation explanation)
    {
        writer.WriteLine();
        if (explanation.Vibration is not { } levels)
        {
            writer.WriteLine("No machine of this phase vibrates.");
            return;
        }
        var rows = explanation.VibrationSources.Select(VibrationRow);
        screen.Table(rows.Prepend(["Vibration", "PPV = PPVref x (Dref / D)^n", "Lv VdB", "Source"]));

        var combination = project.Study.Combination;
        string rule = combination switch
        {
            VibrationCombination.Max => "The strongest machine alone",
            VibrationCombination.Srss => "The root of the sum of the squares, each machine times its count",
            _ => "The sum, each machine times its count",
        };
        if (combination != VibrationCombination.Max && explanation.Phase.VibrationSets().Length > 1)
            rule += ", of the strongest set that works at once";
        writer.WriteLine($"{rule}: {levels.ShowPpv(units)}, {Level(levels.Level)} VdB");
        if (explanation.VibrationSources.Any(source => source.IsOutOfRange))
            writer.WriteLine(LawRange.Explanation(units));
    }

    private string[] VibrationRow(VibrationAtDistance source)
    {
        var emission = source.Emission;
        string reference = UnitSystem.Significant(units.Of(emission.Ppv), 5);
        var distance = Length.FromMetres(Math.Max(VibrationEmission.MinDistance, source.Distance.Metres));
        string formula = $"{reference} x ({units.Show(emission.At)} / {units.Show(distance)})^{emission.Exponent}";
        return
        [
            source.Machine.Name,
            $"{units.Show(source.Ppv)} = {formula}",
            Level(source.Level),
            source.Machine.VibrationSource,
        ];
    }
}
