using NoiseVib.Cli.Terminal;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Estimates;
using NoiseVib.Gis.Text;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Workspaces.Estimating;

namespace NoiseVib.Cli.Estimating;

/// <summary>
/// The tables of the <c>distance</c> command. With nothing asked for, they give the distance to the usual survey limit
/// and the level at 50 ft.
/// </summary>
internal sealed class DistanceText(
    UnitSystem units,
    Spreading spreading,
    List<DistanceLimit> limits,
    List<Length> distances,
    Screen screen
)
{
    private const int MaxNamesListed = 5;

    private static readonly DistanceLimit UsualLimit = new(Measure.Ppv, new SurveySettings().Ppv.MetresPerSecond);

    private bool IsAsked => limits.Count + distances.Count > 0;

    private List<DistanceLimit> NoiseLimits => limits.FindAll(limit => limit.IsNoise);

    private List<DistanceLimit> VibrationLimits => IsAsked ? limits.FindAll(limit => !limit.IsNoise) : [UsualLimit];

    private List<Length> NoiseDistances => IsAsked ? distances : [Spreading.Reference];

    public static void PrintChances(double level, Screen screen)
    {
        var headings = BoundaryLevelDistribution.Metrics.Select(metric => $"{metric} over {level:0.#} dBA");
        List<string[]> rows =
        [
            ["Kind of phase", "Mean Leq, dBA", .. headings],
        ];
        foreach (var phase in BoundaryLevelDistribution.Phases)
        {
            var chances = phase.Levels.Select(levels => $"{BoundaryLevelDistribution.Over(level, levels):0.0%}");
            rows.Add([phase.Kind, $"{phase.Levels[0].Mean:0.0}", .. chances]);
        }
        screen.Table(rows);
        screen.Out.WriteLine(
            "These are the chances at a site's boundary, from the sites that Ren and Attenborough measured "
                + "(their table 1), not from this one."
        );
    }

    public void Print(List<EstimatedMachine> machines, DiagnosticLog notes)
    {
        var vibration = VibrationTable(machines);
        var noise = NoiseTable(machines);
        void NoteLacking(string what, string example, Predicate<EstimatedMachine> isLacking)
        {
            var lacking = machines.FindAll(isLacking);
            string names = TextFormat.List(lacking.Select(machine => machine.Name), MaxNamesListed);
            if (lacking.Count == machines.Count && vibration.Count + noise.Count == 0)
                throw new InputException(
                    $"--limit: there is no {what} figure for {names}. Give one, as in \"{example}\"."
                );
            if (lacking.Count > 0)
                notes.Notice($"There is no {what} figure for {names}.");
        }
        if (limits.Exists(limit => limit.IsNoise))
            NoteLacking("noise", "90 dBA at 50 ft", machine => machine.Noise.Emission is null);
        if (limits.Exists(limit => !limit.IsNoise))
            NoteLacking("vibration", "0.2 in/s at 100 ft", machine => machine.Vibrations.Count == 0);

        screen.Show(notes);
        screen.Table(vibration);
        if (noise.Count == 0)
            return;
        if (vibration.Count > 0)
            screen.Out.WriteLine();
        screen.Table(noise);
        string shielding =
            spreading.Allowance > 0 ? $"{spreading.Allowance:0.#} dB for rows and trees" : "no shielding";
        screen.Out.WriteLine($"Noise is by FTA's formula, with G = {spreading.G:0.##} and {shielding}.");
    }

    private static double LmaxOf(EstimatedMachine machine) => machine.Noise.Emission?.LevelAt(Spreading.Reference) ?? 0;

    private static double LeqOf(EstimatedMachine machine) =>
        LmaxOf(machine) + Decibels.FromEnergy(machine.Count * machine.Usage);

    private string Show(Length distance) => $"{units.Of(distance):0.0} {units.LengthUnit}";

    private string Show(DistanceLimit limit) =>
        limit.Measure == Measure.Ppv ? units.Show(Velocity.FromMetresPerSecond(limit.Value)) : $"{limit.Value:0.#} VdB";

    private List<string[]> VibrationTable(List<EstimatedMachine> machines)
    {
        if (
            VibrationLimits.Count + distances.Count == 0
            || machines.TrueForAll(machine => machine.Vibrations.Count == 0)
        )
            return [];
        var toLimits = VibrationLimits.Select(limit => $"To {Show(limit)}");
        var atDistances = distances.SelectMany(distance => new[] { $"PPV at {units.Show(distance)}", "Lv", "Felt as" });
        List<string[]> rows =
        [
            ["Vibration", "Source", "Reference", "n", .. toLimits, .. atDistances],
        ];
        foreach (var machine in machines)
        {
            foreach (var (emission, source) in machine.Vibrations)
                rows.Add([machine.Name, source, .. VibrationCells(emission)]);
        }
        return rows;
    }

    private IEnumerable<string> VibrationCells(VibrationEmission emission)
    {
        yield return $"{units.Show(emission.Ppv)} at {units.Show(emission.At)}";
        yield return $"{emission.Exponent:0.0#}";
        foreach (var reach in VibrationLimits.Select(limit => limit.DistanceFrom(emission)))
            yield return LawRange.Marked(Show(reach), LawRange.IsTooNear(reach.Metres));
        foreach (var distance in distances)
        {
            var ppv = emission.PpvAt(distance);
            yield return LawRange.Marked(units.Show(ppv), LawRange.IsTooNear(distance.Metres));
            yield return $"{emission.LevelAt(distance):0.0} VdB";
            yield return HumanResponse.Of(ppv, emission.IsTransient);
        }
    }

    private List<string[]> NoiseTable(List<EstimatedMachine> machines)
    {
        var noisy = machines.FindAll(machine => machine.Noise.Emission is not null);
        if (NoiseLimits.Count + NoiseDistances.Count == 0 || noisy.Count == 0)
            return [];
        var questions = NoiseLimits
            .Select(limit => $"to {limit.Value:0.#} dBA")
            .Concat(NoiseDistances.Select(distance => $"at {units.Show(distance)}"));
        var headings = questions.SelectMany(question => new[] { $"Leq {question}", $"Lmax {question}" });
        List<string[]> rows =
        [
            ["Noise", "Source", "Count", "Usage", .. headings],
        ];
        foreach (var group in noisy.GroupBy(machine => machine.Group))
        {
            foreach (var machine in group)
            {
                var cells = NoiseCells(LeqOf(machine), LmaxOf(machine));
                rows.Add([
                    machine.Name,
                    machine.Noise.Source,
                    $"{machine.Count:0.##}",
                    $"{machine.Usage:0.#%}",
                    .. cells,
                ]);
            }
            if (group.Key is not null && group.Count() > 1)
                rows.Add(TotalRow(group.Key, [.. group]));
        }
        return rows;
    }

    private string[] TotalRow(string group, List<EstimatedMachine> machines)
    {
        var sets = machines
            .SelectMany(machine => machine.Sets, (machine, set) => (Set: set, Leq: LeqOf(machine)))
            .GroupBy(each => each.Set, each => each.Leq)
            .ToList();
        string total = sets.Count > 1 ? "loudest set at once" : "together";
        string name = group.Length == 0 ? "Together" : $"{group}: {total}";
        return [name, "", "", "", .. NoiseCells(sets.Max(Decibels.Sum), machines.Max(LmaxOf))];
    }

    private IEnumerable<string> NoiseCells(double leq, double lmax)
    {
        foreach (var limit in NoiseLimits)
        {
            yield return Show(spreading.DistanceTo(leq, limit.Value));
            yield return Show(spreading.DistanceTo(lmax, limit.Value));
        }
        foreach (var distance in NoiseDistances)
        {
            yield return $"{spreading.LevelAt(leq, distance):0.0} dBA";
            yield return $"{spreading.LevelAt(lmax, distance):0.0} dBA";
        }
    }
}
