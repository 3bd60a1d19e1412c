using NoiseVib.Calculations;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Tables;

/// <summary>The list of the scenarios' tables, and the sentences that say what a scenario does and costs.</summary>
internal static class ScenarioTables
{
    public const string Unchanged = "(the project as it is)";

    public const string Illustration = "An illustration from 1982 (Broadway Plaza), not an estimate";

    /// <summary>A reduction of the site level under this, in dB, prints as 0.00 and is given no cost.</summary>
    public const double MinCostedReduction = 0.005;

    private const string IllustrationSource = "Broadway Plaza's illustration from 1982";

    public static IEnumerable<(string Name, ResultTable Table)> BuildAll(OutputContext run)
    {
        yield return ("specification", Specification(run));
        if (run.Study.Scenarios.Count > 0)
        {
            yield return ("scenarios", ScenarioChangeTable.ForReceivers(run));
            yield return ("scenario_buildings", ScenarioChangeTable.ForBuildings(run));
            yield return ("scenario_summary", Summary(run));
        }
        if (run.Study.Prices.Budget is { } budget)
            yield return ("costs", Costs(run, budget));
    }

    public static ResultTable Summary(OutputContext run) => ScenarioSummaryTable.Build(run);

    public static ResultTable Costs(OutputContext run, double budget) => CostTable.Build(run, budget);

    public static ResultTable Specification(OutputContext run) => SpecificationTable.Build(run);

    /// <summary>Each target that is worse off, once, in the phase in which its level rises most.</summary>
    public static List<LevelChange> WorseOff(ScenarioComparison comparison) =>
        [
            .. comparison
                .Receivers.Concat(comparison.Buildings)
                .Where(change => change.IsWorse)
                .OrderByDescending(change => change.Rises is [var largest, ..] ? largest.Decibels : 0)
                .DistinctBy(change => (change.Target.Kind, change.Target.Id)),
        ];

    /// <summary>The first few targets that are worse off, each with what rose there; empty if none is.</summary>
    public static string WhoIsWorseOff(ScenarioComparison comparison, int most)
    {
        var targets = WorseOff(comparison).ConvertAll(change => $"{change.Target.Id} ({change.WhatRose})");
        return targets.Count > 0 ? $"Worse off: {TextFormat.List(targets, most)}." : "";
    }

    /// <summary>What a scenario does in one phase, or in all.</summary>
    public static IEnumerable<string> Treatments(Scenario scenario, string? phase = null)
    {
        if (scenario.Walls.Count > 0)
            yield return DescribeWalls(scenario);
        var phasesByTreatment = scenario
            .Treatments.Where(treatment => phase is null || treatment.Phase == phase)
            .GroupBy(treatment => treatment.Text, treatment => treatment.Phase);
        foreach (var phases in phasesByTreatment)
            yield return phase is null ? $"{phases.Key} ({TextFormat.List(phases.Distinct())})" : phases.Key;
    }

    /// <summary>What the scenario's cost leaves out, and what the 1982 illustration makes of it.</summary>
    public static IEnumerable<string> CostNotes(ScenarioComparison comparison, Prices prices)
    {
        var scenario = comparison.Scenario;
        bool hasUnpricedWalls = scenario.Walls.Count > 0 && prices.Wall is null;
        bool isQuoted = scenario.Quoted is not null;
        if (prices.CostOf(scenario) is not null && (scenario.HasUnpriced || (hasUnpricedWalls && !isQuoted)))
            yield return "The cost leaves out changes that have no price.";
        else if (hasUnpricedWalls && isQuoted)
            yield return "Walls have no unit price, so they add nothing to the cost that is given.";

        if (prices.Budget is not { } budget)
            yield break;
        if (comparison.SiteReduction is double reduction and >= MinCostedReduction)
            yield return ReductionCostNote(reduction, prices, budget);
        if (scenario.IsRescheduled)
            yield return ReschedulingCostNote(prices, budget);
    }

    private static string DescribeWalls(Scenario scenario)
    {
        var units = scenario.Study.Units;
        string walls = $"{units.Show(Length.FromMetres(scenario.WallLength))} of wall";
        var heights = scenario
            .Walls.Select(wall => wall.Height)
            .OfType<Length>()
            .OrderBy(height => height.Metres)
            .Select(units.Show)
            .Distinct()
            .ToList();
        return heights switch
        {
            [] => walls,
            [var height] => $"{walls}, {height} high",
            _ => $"{walls}, {heights[0]} to {heights[^1]} high",
        };
    }

    private static string ReductionCostNote(double reduction, Prices prices, double budget)
    {
        if (Prices.ShareFor(reduction) is not { } share)
            return $"{IllustrationSource} stops at 10 dB, so it has no cost for {reduction:0.#} dB.";
        return $"{IllustrationSource} puts {reduction:0.#} dB off a whole job at {100 * share:0.00}% of the budget, "
            + $"or {prices.Show(share * budget)}.";
    }

    private static string ReschedulingCostNote(Prices prices, double budget)
    {
        string low = prices.Show(Prices.MinReschedulingShare * budget);
        string high = prices.Show(Prices.MaxReschedulingShare * budget);
        return $"{IllustrationSource} puts rescheduling at 2 to 4% of the budget, or {low} to {high}.";
    }
}
