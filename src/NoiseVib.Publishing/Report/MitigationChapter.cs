using System.Globalization;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's scenarios, with the treatment of each affected place (FTA manual, 12.1.3), and its specification.</summary>
internal sealed class MitigationChapter(OutputContext run, ReportBuilder text)
{
    private const int MostRows = 60;

    private readonly Study study = run.Study;

    public void Write()
    {
        text.Chapter("Mitigation");
        if (study.Scenarios.Count == 0)
        {
            text.Say(
                "The project has no scenario of mitigation, so the levels in this report are those of the work as described."
            );
        }
        else
        {
            text.Say(
                $"{text.NextTable} sets {TextFormat.Count(study.Scenarios.Count, "scenario")} beside the project. Each is calculated in full, and stands alone.",
                $"A place is worse off if its Leq, Lmax or vibration rises by {LevelChange.Noticed} dB or more, or passes a limit that it met."
            );
            text.Table(
                "The scenarios side by side",
                InMoney(
                    ScenarioTables
                        .Summary(run)
                        .Pick(
                            "scenario",
                            "buildings_over",
                            "receivers_over",
                            "days_over",
                            "buildings_to_survey",
                            "worse_off",
                            "cost"
                        )
                )
            );
        }
        foreach (var comparison in run.Calculation.Comparisons)
            Scenario(comparison);
        if (study.Prices.Budget is { } budget)
        {
            text.Section("An illustration of cost");
            text.Say(
                $"{text.NextTable} applies the percentages of the Broadway Plaza study (New York, 1982) to the budget of {study.Prices.Show(budget)}.",
                "They are an illustration from 1982 and not an estimate. They are for quieting a whole job, and the study has none past 10 dB."
            );
            text.Table(
                "Cost, as illustrated in 1982",
                InMoney(ScenarioTables.Costs(run, budget).Pick("measure", "percent", "cost"))
            );
        }
        text.Section("Specification");
        text.Say(
            $"{text.NextTable} gives what the contract should ask of each machine. Its emission limit is the level that was modelled, or the criteria's limit if that is lower.",
            "Its setback is the distance at which its own vibration falls to the limit shown: the lowest damage limit of any building or receiver, or else the survey limit.",
            study.Scenarios.Count > 0
                ? "A row that names a scenario takes the place of the project's row for that machine."
                : ""
        );
        var table = ScenarioTables
            .Specification(run)
            .Pick(
                "phase",
                "machine",
                "emission_limit_50ft",
                "minutes_per_hour",
                "setback",
                "setback_limit",
                "hours",
                "ppv_note",
                "scenario"
            );
        text.Table(
            "Specification",
            table with
            {
                Rows =
                [
                    .. table.Rows.Where(row =>
                        row[^1].Length == 0
                        || !table.Rows.Any(own => own[^1].Length == 0 && own.SkipLast(1).SequenceEqual(row.SkipLast(1)))
                    ),
                ],
            },
            "specification.csv",
            200
        );
    }

    /// <summary>The last column, as amounts with their currency.</summary>
    private ResultTable InMoney(ResultTable table) =>
        table with
        {
            Rows =
            [
                .. table.Rows.Select(
                    string[] (row) =>
                        [
                            .. row.SkipLast(1),
                            double.TryParse(row[^1], CultureInfo.InvariantCulture, out double amount)
                                ? study.Prices.Show(amount)
                                : "",
                        ]
                ),
            ],
        };

    private void Scenario(ScenarioComparison comparison)
    {
        var scenario = comparison.Scenario;
        text.Section($"Scenario: {scenario.Name}");
        text.Say(scenario.Description);
        text.List(ScenarioTables.Treatments(scenario));
        text.Say([.. ScenarioTables.CostNotes(comparison, study.Prices)]);
        var affected = comparison
            .Receivers.Concat(comparison.Buildings)
            .Where(change =>
                change.WasOver || change.IsWorse || (study.Criteria.Count == 0 && change.Premises.Receiver is not null)
            )
            .ToList();
        var treated = affected
            .Where(change =>
                change.IsWorse || change.WasOver != change.IsOver || Treatment(scenario, change).Length > 0
            )
            .OrderByDescending(change => change.Was?.Noise?.Leq)
            .ToList();
        if (treated.Count > 0)
        {
            text.Say(
                $"{text.NextTable} gives the treatment of each affected place.",
                "Those over a limit with the scenario are in bold.",
                "Levels are of each phase alone, and outcomes count any phase that overlaps it."
            );
            text.Table(
                $"Treatment of each place by scenario {scenario.Name}",
                new TableBuilder<LevelChange>(study.Units)
                    .Text("place", "Place", change => Wording.Name(change.Premises))
                    .Text("phase", "Phase", change => change.Phase.Name)
                    .Text("treatment", "Treatment", change =>
                        Treatment(scenario, change) is { Length: > 0 } words ? words : "Through changes to other phases"
                    )
                    .Level("before", "Leq before", change => change.Was?.Noise?.Leq)
                    .Level("after", "Leq after", change => change.Is?.Noise?.Leq)
                    .Ppv("ppv_before", "PPV before", change =>
                        comparison.ChangesVibration(change.Phase) ? change.Was?.Vibration?.Ppv : null
                    )
                    .Ppv("ppv_after", "PPV after", change =>
                        comparison.ChangesVibration(change.Phase) ? change.Is?.Vibration?.Ppv : null
                    )
                    .Text("outcome", "Outcome", OutcomeOf)
                    .PpvNote(change =>
                        comparison.ChangesVibration(change.Phase)
                        && (change.Was?.Vibration?.IsOutOfRange == true || change.Is?.Vibration?.IsOutOfRange == true)
                    )
                    .Of(treated),
                "scenarios.csv and scenario_buildings.csv",
                MostRows,
                i => treated[i].IsOver
            );
        }
        foreach (
            var left in affected.Except(treated).Where(change => change.IsOver).GroupBy(change => change.Phase.Name)
        )
        {
            string places = TextFormat.Count(left.Count(), "place stays", "places stay");
            text.Say($"It changes no machine in phase {left.Key}, where {places} over a limit.");
        }
    }

    private static string OutcomeOf(LevelChange change)
    {
        string standing = change.After.VerdictIn(change.Phase) switch
        {
            Verdict.Exceeds => "over a limit",
            _ when !change.WasOver => "",
            Verdict.NotAssessed => "no longer over, but not assessed against every limit",
            _ => "no longer over",
        };
        string[] parts = [change.IsWorse ? $"worse off: {change.WhatRose}" : "", standing];
        return string.Join("; ", parts.Where(words => words.Length > 0));
    }

    private static string Treatment(Scenario scenario, LevelChange change) =>
        string.Join("; ", ScenarioTables.Treatments(scenario, change.Phase.Name));
}
