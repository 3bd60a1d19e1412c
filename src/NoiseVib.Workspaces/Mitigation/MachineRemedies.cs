using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Mitigation;
using NoiseVib.Publishing.Output;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>The remedies that change machines, in words and as scenarios.</summary>
internal sealed class MachineRemedies(
    OutputContext run,
    IReadOnlyList<TargetAssessment> assessments,
    Func<AssessmentTarget, bool> isWanted
)
{
    /// <summary>A reduction of more decibels than this is printed with a caution.</summary>
    private const double MaxOrdinaryReduction = 10;

    private List<MachineSetbacks> MachinesTooNear =>
        field ??= [.. new SetbackSolver(run.Calculation, assessments).FindMachinesTooNear()];

    public static bool IsNoise(Rule rule) => rule.IsNoise;

    public static bool IsVibration(Rule rule) => !rule.IsNoise;

    /// <summary>The fewest machines to quiet, and by how much.</summary>
    public Remedy FindQuieterMachines(double maxDecibels)
    {
        var remedy = new Remedy(run, "quieter", "QUIETER MACHINES");
        var goal = new RemedyGoal(IsNoise, isWanted);
        var (reductions, isFewest) = run.Calculation.Step("quieting", workers =>
            new SourceReductionSolver(run.Calculation, assessments, workers).FindReductions(maxDecibels)
        );
        if (reductions.Count == 0)
        {
            remedy.Fail(
                $"Taking {maxDecibels:0.#} dB off every machine brings no place within its noise limits.",
                goal
            );
            return remedy;
        }

        string fewest = isFewest ? "The fewest" : "The fewest found";
        var machines = reductions.Select(each => $"{each.Group.Machine.Name} by {each.Decibels:0.#} dB");
        string caution = reductions.Exists(each => each.Decibels > MaxOrdinaryReduction)
            ? $" Over {MaxOrdinaryReduction} dB is likely to need an enclosure or another method."
            : "";
        remedy.Say($"{fewest} to quiet, by at most {maxDecibels:0.#} dB each: {string.Join(", ", machines)}.{caution}");

        var changes = reductions.Select(each => $"{SelectorOf(each.Group)}, reduction: {each.Decibels:0.#} dB");
        remedy.Confirm("equipment", changes, goal);
        return remedy;
    }

    /// <summary>The minutes an hour that each machine may run at full power.</summary>
    public Remedy FindMinutes()
    {
        var remedy = new Remedy(run, "minutes", "MINUTES AN HOUR");
        var goal = new RemedyGoal(IsNoise, isWanted) { Explain = ExplainIfTimeless };
        var allowed = run.Calculation.Step("minutes", workers =>
            new SourceReductionSolver(run.Calculation, assessments, workers).FindMinutes()
        );
        if (allowed.Count == 0)
        {
            remedy.Fail(
                "Even one minute an hour for every machine, with traffic as it is, "
                    + "brings no place within its noise limits.",
                goal
            );
            return remedy;
        }

        var machines = allowed.Select(each =>
            $"{each.Group.Machine.Name} {each.Minutes} (now {60 * each.Group.Machine.Usage:0.#})"
        );
        remedy.Say(
            $"Minutes at full power in each hour: {string.Join(", ", machines)}. "
                + "Others run as planned. The dates are kept, though the work may take longer."
        );

        var changes = allowed.Select(each =>
            $"{SelectorOf(each.Group)}, usage: {100 * SourceReductionSolver.UsageOf(each.Minutes):0.##}%"
        );
        remedy.Confirm("equipment", changes, goal);
        return remedy;
    }

    /// <inheritdoc cref="SetbackRemedy"/>
    public Remedy FindSetbacks() => SetbackRemedy.Find(run, MachinesTooNear, new RemedyGoal(IsVibration, isWanted));

    /// <inheritdoc cref="HammerEnergyRemedy"/>
    public Remedy FindHammerEnergy() =>
        HammerEnergyRemedy.Find(run, MachinesTooNear, new RemedyGoal(IsVibration, isWanted));

    /// <inheritdoc cref="SitingRemedy"/>
    public (Remedy Remedy, ResultLayer Layer) FindSiting(
        Geometry site,
        IEnumerable<(Phase Phase, Machine Machine)> machines,
        string file
    )
    {
        SitingArea Search(Phase phase, Machine machine) =>
            run.Calculation.Step($"siting {machine.Name}", workers =>
                SitingSearch.Find(run.Calculation, assessments, site, phase, machine, workers)
            );
        var areas = machines.Select(each => Search(each.Phase, each.Machine)).ToList();
        var remedy = SitingRemedy.Describe(run, site, areas, file, new RemedyGoal(_ => true, isWanted));
        return (remedy, SitingRemedy.LayerOf(run, areas));
    }

    private static string SelectorOf(MachineGroup group) => RemedyYaml.Selector(group.Machine.Name, group.Phases);

    private static string ExplainIfTimeless(Finding finding, Calculation _) =>
        finding.Rule is { IsGeneral: true } or { Measure: Measure.Lmax or Measure.Emission }
            ? "; this limit takes no account of time"
            : "";
}
