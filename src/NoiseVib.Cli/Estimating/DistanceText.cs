using NoiseVib.Cli.Terminal;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Estimates;
using NoiseVib.Gis.Text;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Workspaces.Estimating;

namespace NoiseVib.Cli.Estimating;

/// <summary>A limit to give the distance to: decibels, or m/s.</summary>
internal sealed record DistanceLimit(Measure Measure, double Value)
{
    public static DistanceLimit Parse(string text, UnitSystem units) =>
        text.Contains("VdB", StringComparison.OrdinalIgnoreCase) ? new(Measure.Lv, Quantity.Decibels(text))
        : text.Contains("dB", StringComparison.OrdinalIgnoreCase) ? new(Measure.Leq, Quantity.Decibels(text))
        : text.Any(char.IsLetter) ? new(Measure.Ppv, Quantity.Ppv(text, units).MetresPerSecond)
        : throw new FormatException(
            $"\"{text}\" needs its unit. Write it as in \"0.12 in/s\", \"3 mm/s\", \"72 VdB\" or \"80 dBA\"."
        );
}

/// <summary>The tables of the <c>distance</c> command. With nothing asked for, they give the usual survey limit and the level at 50 ft.</summary>
internal sealed class DistanceText(
    UnitSystem units,
    Spreading spreading,
    List<DistanceLimit> limits,
    List<Length> distances,
    Screen screen
)
{
    private readonly bool isAsked = limits.Count + distances.Count > 0;

    public static void PrintChances(double level, Screen screen)
    {
        screen.Table([
            [
                "Kind of phase",
                "Mean Leq, dBA",
                .. BoundaryLevelDistribution.Metrics.Select(metric => $"{metric} over {level:0.#} dBA"),
            ],
            .. BoundaryLevelDistribution.Phases.Select(phase =>
                (string[])
                    [
                        phase.Kind,
                        $"{phase.Levels[0].Mean:0.0}",
                        .. phase.Levels.Select(levels => $"{BoundaryLevelDistribution.Over(level, levels):0.0%}"),
                    ]
            ),
        ]);
        screen.Out.WriteLine(
            "These are the chances at a site's boundary, from the sites that Ren and Attenborough measured (their table 1), not from this one."
        );
    }

    public void Print(List<EstimatedMachine> machines, DiagnosticLog notes)
    {
        var (vibration, noise) = (Vibration(machines), Noise(machines));
        foreach (
            var (isNoise, what) in new[] { (true, "noise"), (false, "vibration") }.Where(kind =>
                limits.Exists(limit => limit.Measure == Measure.Leq == kind.Item1)
            )
        )
        {
            var lacking = machines.FindAll(machine =>
                isNoise ? machine.Noise.Emission is null : machine.Vibrations.Count == 0
            );
            if (lacking.Count == machines.Count && vibration.Count + noise.Count == 0)
                throw new InputException(
                    $"--limit: there is no {what} figure for {TextFormat.List(lacking.Select(machine => machine.Name), 5)}. Give one, as in \"{(isNoise ? "90 dBA at 50 ft" : "0.2 in/s at 100 ft")}\"."
                );
            if (lacking.Count > 0)
                notes.Notice(
                    $"There is no {what} figure for {TextFormat.List(lacking.Select(machine => machine.Name), 5)}."
                );
        }
        screen.Show(notes);
        screen.Table(vibration);
        if (vibration.Count > 0 && noise.Count > 0)
            screen.Out.WriteLine();
        screen.Table(noise);
        if (noise.Count > 0)
            screen.Out.WriteLine(
                $"Noise is by FTA's formula, with G = {spreading.G:0.##} and {(spreading.Allowance > 0 ? $"{spreading.Allowance:0.#} dB for rows and trees" : "no shielding")}."
            );
    }

    private static Length Reach(VibrationEmission emission, DistanceLimit limit) =>
        limit.Measure == Measure.Ppv
            ? emission.DistanceTo(Velocity.FromMetresPerSecond(limit.Value))
            : Length.FromMetres(
                emission.At.Metres
                    * Math.Pow(
                        10,
                        (emission.LevelAt(emission.At) - limit.Value) / (emission.LevelSlope ?? 20 * emission.Exponent)
                    )
            );

    private string Show(Length distance) => $"{units.Of(distance):0.0} {units.LengthUnit}";

    private List<string[]> Vibration(List<EstimatedMachine> machines)
    {
        List<DistanceLimit> targets = isAsked
            ? limits.FindAll(limit => limit.Measure != Measure.Leq)
            : [new(Measure.Ppv, Velocity.FromInchesPerSecond(0.12).MetresPerSecond)];
        if (targets.Count + distances.Count == 0 || machines.TrueForAll(machine => machine.Vibrations.Count == 0))
            return [];
        return
        [
            [
                "Vibration",
                "Source",
                "Reference",
                "n",
                .. targets.Select(limit =>
                    "To "
                    + (
                        limit.Measure == Measure.Ppv
                            ? units.Show(Velocity.FromMetresPerSecond(limit.Value))
                            : $"{limit.Value:0.#} VdB"
                    )
                ),
                .. distances.SelectMany(distance => new[] { $"PPV at {units.Show(distance)}", "Lv", "Felt as" }),
            ],
            .. machines.SelectMany(machine =>
                machine.Vibrations.Select(each =>
                    (string[])
                        [
                            machine.Name,
                            each.Source,
                            $"{units.Show(each.Emission.Ppv)} at {units.Show(each.Emission.At)}",
                            $"{each.Emission.Exponent:0.0#}",
                            .. targets
                                .Select(limit => Reach(each.Emission, limit))
                                .Select(reach => LawRange.Marked(Show(reach), LawRange.IsTooNear(reach.Metres))),
                            .. distances.SelectMany(distance =>
                                new[]
                                {
                                    LawRange.Marked(
                                        units.Show(each.Emission.PpvAt(distance)),
                                        LawRange.IsTooNear(distance.Metres)
                                    ),
                                    $"{each.Emission.LevelAt(distance):0.0} VdB",
                                    HumanResponse.Of(each.Emission.PpvAt(distance), each.Emission.IsTransient),
                                }
                            ),
                        ]
                )
            ),
        ];
    }

    private List<string[]> Noise(List<EstimatedMachine> machines)
    {
        var (targets, places) = (
            limits.FindAll(limit => limit.Measure == Measure.Leq),
            isAsked ? distances : [Spreading.Reference]
        );
        var heard = machines
            .Where(machine => machine.Noise.Emission is not null)
            .Select(machine => (machine, Lmax: machine.Noise.Emission?.LevelAt(Spreading.Reference) ?? 0))
            .Select(each =>
                (each.machine, each.Lmax, Leq: each.Lmax + Decibels.FromEnergy(each.machine.Count * each.machine.Usage))
            )
            .ToList();
        if (targets.Count + places.Count == 0 || heard.Count == 0)
            return [];
        IEnumerable<string> Cells(double leq, double lmax) =>
            targets
                .SelectMany(limit =>
                    new[] { leq, lmax }.Select(level => Show(spreading.DistanceTo(level, limit.Value)))
                )
                .Concat(
                    places.SelectMany(distance =>
                        new[] { leq, lmax }.Select(level => $"{spreading.LevelAt(level, distance):0.0} dBA")
                    )
                );
        List<string[]> rows =
        [
            [
                "Noise",
                "Source",
                "Count",
                "Usage",
                .. targets.SelectMany(limit =>
                    new[] { $"Leq to {limit.Value:0.#} dBA", $"Lmax to {limit.Value:0.#} dBA" }
                ),
                .. places.SelectMany(distance =>
                    new[] { $"Leq at {units.Show(distance)}", $"Lmax at {units.Show(distance)}" }
                ),
            ],
        ];
        foreach (var crew in heard.GroupBy(each => each.machine.Group))
        {
            rows.AddRange(
                crew.Select(each =>
                    (string[])
                        [
                            each.machine.Name,
                            each.machine.Noise.Source,
                            $"{each.machine.Count:0.##}",
                            $"{each.machine.Usage:0.#%}",
                            .. Cells(each.Leq, each.Lmax),
                        ]
                )
            );
            if (crew.Key is null || crew.Count() == 1)
                continue;
            var sets = crew.SelectMany(each => each.machine.Sets.Select(set => (set, each.Leq)))
                .GroupBy(each => each.set, each => each.Leq)
                .ToList();
            string name =
                crew.Key.Length == 0 ? "Together"
                : sets.Count > 1 ? $"{crew.Key}: loudest set at once"
                : $"{crew.Key}: together";
            rows.Add([name, "", "", "", .. Cells(sets.Max(Decibels.Sum), crew.Max(each => each.Lmax))]);
        }
        return rows;
    }
}
