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

/// <summary>An account for people to read and to check by hand.</summary>
internal sealed class ExplanationText(Project project, Screen screen, bool everyPath)
{
    /// <summary>An area can have hundreds of paths; this many of each machine's are shown unless all are asked for.</summary>
    private const int UsualPaths = 5;

    private readonly UnitSystem units = project.Study.Units;
    private readonly TextWriter writer = screen.Out;

    public void Print(ReceiverExplanation explanation)
    {
        var noise = explanation.Noise;
        writer.WriteLine(
            $"{explanation.Id} in phase {explanation.Phase.Name}, at {Place(noise.At)}, by {project.Study.Noise.Descriptor.Name}"
        );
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

    private static string Level(double decibels) =>
        double.IsFinite(decibels) ? $"{Math.Round(decibels, 1) + 0:0.0}" : "-";

    private static string[] Row(string name, double share, NoiseLevels levels) =>
        [name, $"{share:0.0%}", Level(levels.Leq), Level(levels.LeqWorst), Level(levels.Lmax)];

    private string Place(Endpoint point) =>
        project.Georeference.ToResult(point.At) is var at
            ? $"({at.X:0.0} {at.Y:0.0}), {units.Show(Length.FromMetres(point.Height))} above the ground"
            : "";

    private void PrintMachine(MachineShare share)
    {
        var machine = share.Machine;
        writer.WriteLine();
        writer.WriteLine(
            $"{machine.Name}: sound power {machine.Noise?.Power:0.0} dBA ({machine.NoiseSource}), count {machine.Count:0.###}, usage {machine.Usage:0.#%}"
        );
        writer.WriteLine($"  Loudest from {Place(share.Loudest)}");
        int[] bands = [.. Enumerable.Range(0, Octaves.Count).Where(band => share.Power[band] > 0)];
        string[] Line(string name, Func<int, double> value, string total = "") =>
            [name, .. bands.Select(band => Level(value(band))), total];
        int shown = everyPath ? share.Paths.Count : UsualPaths;
        foreach (var (i, path) in share.Paths.Take(shown).Index())
        {
            writer.WriteLine();
            writer.WriteLine(
                $"  Path {i + 1}: {ReceiverExplanation.KindOf(path)} ({string.Join(", ", path.Path.Routes.Select(route => route.Name))}), from {Place(path.Source)}"
            );
            writer.WriteLine($"    {string.Join(", ", path.Path.Measures.Select(Measure))}");
            screen.Table(
                [
                    ["dB", .. bands.Select(band => $"{Octaves.Frequencies[band]} Hz"), "dBA"],
                    Line(
                        "  Lw, A-weighted",
                        band => Decibels.FromEnergy(share.Power[band]),
                        Level(Decibels.FromEnergy(share.Power.Sum()))
                    ),
                    Line("+ count and usage", _ => Decibels.FromEnergy(machine.Count * machine.Usage)),
                    Line("+ share of the time here", _ => Decibels.FromEnergy(path.Weight)),
                    .. path.Path.Terms.Select(term =>
                        Line(term.IsStep ? $"    ({term.Name})" : $"- {term.Name}", band => term.Decibels[band])
                    ),
                    Line(
                        "= Leq",
                        band => Decibels.FromEnergy(path.Bands[band]),
                        Level(Decibels.FromEnergy(path.Bands.Sum()))
                    ),
                ],
                "    "
            );
        }
        if (share.Paths.Count > shown)
            writer.WriteLine(
                $"\n  {TextFormat.Count(share.Paths.Count - shown, "more path")}: {Level(Decibels.FromEnergy(share.Paths.Skip(shown).Sum(path => path.Bands.Sum())))} dBA together. --all or --json gives each."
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
        screen.Table([
            ["Vibration", "PPV = PPVref x (Dref / D)^n", "Lv VdB", "Source"],
            .. explanation.VibrationSources.Select(shaker =>
                new[]
                {
                    shaker.Machine.Name,
                    $"{units.Show(shaker.Emission.PpvAt(shaker.Distance))} = {UnitSystem.Significant(units.Of(shaker.Emission.Ppv), 5)} x ({units.Show(shaker.Emission.At)} / "
                        + $"{units.Show(Length.FromMetres(Math.Max(VibrationEmission.MinDistance, shaker.Distance.Metres)))})^{shaker.Emission.Exponent}",
                    Level(shaker.Emission.LevelAt(shaker.Distance)),
                    shaker.Machine.VibrationSource,
                }
            ),
        ]);
        string rule = project.Study.Combination switch
        {
            VibrationCombination.Max => "The strongest machine alone",
            VibrationCombination.Srss => "The root of the sum of the squares, each machine times its count",
            _ => "The sum, each machine times its count",
        };
        bool isApart =
            project.Study.Combination != VibrationCombination.Max && explanation.Phase.VibrationSets().Length > 1;
        writer.WriteLine(
            $"{rule}{(isApart ? ", of the strongest set that works at once" : "")}: {levels.ShowPpv(units)}, {Level(levels.Level)} VdB"
        );
        if (explanation.VibrationSources.Any(shaker => LawRange.IsTooNear(shaker.Distance.Metres)))
            writer.WriteLine(LawRange.Explanation(units));
    }
}
