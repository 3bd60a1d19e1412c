using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Mitigation;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Tables;

/// <summary>The tables of what each scenario does and costs, and of what a contract should ask.</summary>
internal static class ScenarioTables
{
    public const string Unchanged = "(the project as it is)";

    public const string Illustration = "An illustration from 1982 (Broadway Plaza), not an estimate";

    public static IEnumerable<(string Name, ResultTable Table)> Of(OutputContext run)
    {
        yield return ("specification", Specification(run));
        if (run.Study.Scenarios.Count > 0)
        {
            yield return ("scenarios", Changes(run, "receiver", comparison => comparison.Receivers));
            yield return ("scenario_buildings", Changes(run, "building", comparison => comparison.Buildings));
            yield return ("scenario_summary", Summary(run));
        }
        if (run.Study.Prices.Budget is { } budget)
            yield return ("costs", Costs(run, budget));
    }

    /// <summary>The project first, and then each scenario.</summary>
    public static ResultTable Summary(OutputContext run)
    {
        var (prices, units) = (run.Study.Prices, run.Study.Units);
        int? Over(Calculation calculation, string kind) =>
            run.Study.Criteria.Count == 0
                ? null
                : calculation
                    .Exceedances.Where(finding => finding.Target.Kind == kind)
                    .DistinctBy(finding => finding.Target.Id)
                    .Count();
        return new TableBuilder<(Calculation Results, ScenarioComparison? Of)>(units)
            .Text("scenario", "Scenario", row => row.Of?.Scenario.Name ?? Unchanged)
            .Number("buildings_over", "Buildings over a limit", row => Over(row.Results, "building"))
            .Number("receivers_over", "Receivers over a limit", row => Over(row.Results, "receiver"))
            .Number("days_over", "Days over", row => run.Study.Criteria.Count == 0 ? null
                : row.Results.Exceedances.Count == 0 ? 0
                : TargetAssessment.DaysOf(row.Results.Exceedances))
            .Number("buildings_to_survey", "Buildings to survey", row => row.Results.Survey.Entries.Count)
            .Number("worse_off", "Places worse off", row => row.Of is { } of ? WorseOff(of).Count : null)
            .Number(
                $"wall_area_{units.LengthUnit}2",
                $"Wall ({units.LengthUnit}²)",
                row =>
                    row.Of?.Scenario is { Walls.Count: > 0 } walled
                        ? walled.WallArea / Math.Pow(units.MetresPerUnit, 2)
                        : null,
                "0"
            )
            .Number("cost", "Cost at your prices", row => row.Of is { } of ? prices.CostOf(of.Scenario) : null, "0")
            .Number("site_reduction_db", "Off the site level (dB)", row => row.Of?.SiteReduction, "0.00")
            .Number(
                "illustrative_cost",
                "Cost as illustrated in 1982",
                row =>
                    row.Of is { SiteReduction: >= 0.005 } of ? prices.Budget * Prices.ShareFor(of.SiteReduction) : null,
                "0"
            )
            .Text("worse_off_places", "Who is worse off", row =>
                row.Of is { } of ? TextFormat.List(WorseOff(of).Select(change => change.Premises.Id), 20) : ""
            )
            .Text("note", "Note", row => row.Of is { } of ? string.Join(' ', CostNotes(of, prices)) : "")
            .Of(
                run.Calculation.Comparisons.Select(comparison => (comparison.After, (ScenarioComparison?)comparison))
                    .Prepend((run.Calculation, null))
            );
    }

    /// <summary>Each place once, in the phase in which its level rises most.</summary>
    public static List<LevelChange> WorseOff(ScenarioComparison comparison) =>
        [
            .. comparison
                .Receivers.Concat(comparison.Buildings)
                .Where(change => change.IsWorse)
                .OrderByDescending(change => change.Rises is [var most, ..] ? most.Decibels : 0)
                .DistinctBy(change => (change.Premises.Kind, change.Premises.Id)),
        ];

    /// <summary>The first few places that are worse off, each with what rose there; empty if none is.</summary>
    public static string WhoIsWorseOff(ScenarioComparison comparison, int most) =>
        WorseOff(comparison) is [_, ..] worse
            ? $"Worse off: {TextFormat.List(worse.Select(change => $"{change.Premises.Id} ({change.WhatRose})"), most)}."
            : "";

    /// <summary>What a scenario does in one phase, or in all.</summary>
    public static IEnumerable<string> Treatments(Scenario scenario, string? phase = null)
    {
        var units = scenario.Study.Units;
        if (scenario.Walls.Count > 0)
        {
            var heights = scenario
                .Walls.Select(wall => wall.Height)
                .OfType<Length>()
                .OrderBy(height => height.Metres)
                .Select(units.Show)
                .Distinct()
                .ToList();
            yield return $"{units.Show(Length.FromMetres(scenario.WallLength))} of wall"
                + heights switch
                {
                    [] => "",
                    [var one] => $", {one} high",
                    _ => $", {heights[0]} to {heights[^1]} high",
                };
        }
        foreach (
            var alike in scenario
                .Treatments.Where(treatment => phase is null || treatment.Phase == phase)
                .GroupBy(treatment => treatment.Text, treatment => treatment.Phase)
        )
            yield return phase is null ? $"{alike.Key} ({TextFormat.List(alike.Distinct())})" : alike.Key;
    }

    public static IEnumerable<string> CostNotes(ScenarioComparison comparison, Prices prices)
    {
        var scenario = comparison.Scenario;
        if (
            prices.CostOf(scenario) is not null
            && (scenario.HasUnpriced || (scenario is { Walls.Count: > 0, Quoted: null } && prices.Wall is null))
        )
            yield return "The cost leaves out changes that have no price.";
        else if (scenario is { Walls.Count: > 0, Quoted: not null } && prices.Wall is null)
            yield return "Walls have no unit price, so they add nothing to the cost that is given.";
        if (prices.Budget is not { } budget)
            yield break;
        if (comparison.SiteReduction >= 0.005)
        {
            yield return Prices.ShareFor(comparison.SiteReduction) is { } share
                ? $"Broadway Plaza's illustration from 1982 puts {comparison.SiteReduction:0.#} dB off a whole job at {100 * share:0.00}% of the budget, or {prices.Show(share * budget)}."
                : $"Broadway Plaza's illustration from 1982 stops at 10 dB, so it has no cost for {comparison.SiteReduction:0.#} dB.";
        }
        if (scenario.IsRescheduled)
            yield return $"Broadway Plaza's illustration from 1982 puts rescheduling at 2 to 4% of the budget, or {prices.Show(Prices.LeastForRescheduling * budget)} to {prices.Show(Prices.MostForRescheduling * budget)}.";
    }

    public static ResultTable Costs(OutputContext run, double budget) =>
        new TableBuilder<(string Measure, double Share)>(run.Study.Units)
            .Text("measure", "Measure", row => row.Measure)
            .Number("percent", "Share of the budget (%)", row => 100 * row.Share, "0.00")
            .Number("cost", "Cost", row => row.Share * budget, "0")
            .Text("basis", "Basis", _ => Illustration)
            .Of([
                .. Prices.Illustrated.Select(step => ($"Equipment quieter by {step.Decibels} dB", step.Share)),
                ("Rescheduling, at least", Prices.LeastForRescheduling),
                ("Rescheduling, at most", Prices.MostForRescheduling),
            ]);

    /// <summary>The project's machines, with no scenario named, and then each scenario's.</summary>
    public static ResultTable Specification(OutputContext run) =>
        new TableBuilder<(string Scenario, Specification Of)>(run.Study.Units)
            .Text("scenario", "Scenario", row => row.Scenario)
            .Text("phase", "Phase", row => row.Of.Phase.Name)
            .Text("machine", "Machine", row => row.Of.Machine.Name)
            .Level("emission_limit_50ft", "Emission limit at 50 ft", row => row.Of.Emission?.Level)
            .Text("emission_basis", "Basis of the emission limit", row => row.Of.Emission?.Basis)
            .Number("minutes_per_hour", "Minutes an hour at full power", row => 60 * row.Of.Machine.Usage, "0.#")
            .Length("setback", "Setback", row => row.Of.Setback)
            .Ppv("setback_limit", "To keep under", row => row.Of.Vibration?.Limit)
            .Text("setback_basis", "Basis of the setback", row => row.Of.Vibration?.Basis)
            .Text("hours", "Permitted hours", row =>
                row.Of.Machine.Schedule.HoursText + (row.Of.Machine.Schedule.IsAssumed ? " (assumed)" : "")
            )
            .PpvNote(row => row.Of.Setback is { } setback && LawRange.IsTooNear(setback.Metres))
            .Text("schedule", "Dates and hours", row =>
                row.Of.Machine.Schedule.IsDated ? row.Of.Machine.Schedule.ToString() : ""
            )
            .Of(
                run.Calculation.Comparisons.Select(comparison => (comparison.Scenario.Name, Results: comparison.After))
                    .Prepend((Name: "", Results: run.Calculation))
                    .SelectMany(each =>
                        NoiseVib
                            .Mitigation.Specification.Of(each.Results.Study, each.Results.Phases)
                            .Select(row => (each.Name, row))
                    )
            );

    private static ResultTable Changes(
        OutputContext run,
        string kind,
        Func<ScenarioComparison, IEnumerable<LevelChange>> changes
    )
    {
        string Status(TargetAssessment assessed, LevelChange change) =>
            (run.Study.Criteria.Count == 0 ? Verdict.NotAssessed : assessed.VerdictIn(change.Phase)).Text();
        var table = new TableBuilder<(Scenario Scenario, LevelChange Of)>(run.Study.Units)
            .Text("scenario", "Scenario", row => row.Scenario.Name)
            .Text("phase", "Phase", row => row.Of.Phase.Name)
            .Text(kind, char.ToUpperInvariant(kind[0]) + kind[1..], row => row.Of.Premises.Id);
        return (kind == "building" ? table.Text("address", "Address", row => row.Of.Premises.Address) : table)
            .Level("leq_before", "Leq before", row => row.Of.Was?.Noise?.Leq)
            .Level("leq_after", "Leq after", row => row.Of.Is?.Noise?.Leq)
            .Number("reduction_db", "Reduction (dB)", row => row.Of.Reduction, "0.00")
            .Level("lmax_before", "Lmax before", row => row.Of.Was?.Noise?.Lmax)
            .Level("lmax_after", "Lmax after", row => row.Of.Is?.Noise?.Lmax)
            .Ppv("ppv_before", "PPV before", row => row.Of.Was?.Vibration?.Ppv)
            .Ppv("ppv_after", "PPV after", row => row.Of.Is?.Vibration?.Ppv)
            .Text("status_before", "Status before", row => Status(row.Of.Before, row.Of))
            .Text("status_after", "Status after", row => Status(row.Of.After, row.Of))
            .Number("days_over_before", "Days over, before", row =>
                TargetAssessment.DaysOf(row.Of.Before.FindingsIn(row.Of.Phase))
            )
            .Number("days_over_after", "Days over, after", row =>
                TargetAssessment.DaysOf(row.Of.After.FindingsIn(row.Of.Phase))
            )
            .Flag("worse_off", "Worse off", row => row.Of.IsWorse)
            .Text("what_rose", "What rose", row => row.Of.WhatRose)
            .PpvNote(row => row.Of.Was?.Vibration?.IsOutOfRange == true || row.Of.Is?.Vibration?.IsOutOfRange == true)
            .Of(
                run.Calculation.Comparisons.SelectMany(comparison =>
                    changes(comparison).Select(change => (comparison.Scenario, change))
                )
            );
    }
}
