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

/// <summary>
/// The report's chapter on the scenarios, with the treatment of each affected place (FTA manual, 12.1.3), and the
/// specification for the contract.
/// </summary>
internal sealed class MitigationChapter(OutputContext run, ReportBuilder report)
{
    private const int MaxTreatmentRows = 60;
    private const int MaxSpecificationRows = 200;

    private readonly Study study = run.Study;

    public void Write()
    {
        report.Chapter("Mitigation");
        WriteOverview();
        foreach (var comparison in run.Calculation.Comparisons)
            WriteScenario(comparison);
        WriteCosts();
        WriteSpecification();
    }

    private static string Outcome(LevelChange change)
    {
        string compliance = change.After.VerdictIn(change.Phase) switch
        {
            Verdict.Exceeds => "over a limit",
            _ when !change.WasOver => "",
            Verdict.NotAssessed => "no longer over, but not assessed against every limit",
            _ => "no longer over",
        };
        string[] parts = [change.IsWorse ? $"worse off: {change.WhatRose}" : "", compliance];
        return string.Join("; ", parts.Where(part => part.Length > 0));
    }

    private static string Treatment(Scenario scenario, LevelChange change) =>
        string.Join("; ", ScenarioTables.Treatments(scenario, change.Phase.Name));

    private static bool IsTreated(Scenario scenario, LevelChange change) =>
        change.IsWorse || change.WasOver != change.IsOver || Treatment(scenario, change).Length > 0;

    /// <summary>Drops each scenario's row that repeats one of the project's. The last column is the scenario.</summary>
    private static ResultTable WithoutRepeats(ResultTable table)
    {
        static bool IsProjectRow(string[] row) => row[^1].Length == 0;
        var projectRows = table.Rows.Where(IsProjectRow).ToList();
        bool IsRepeat(string[] row) => projectRows.Exists(other => other.SkipLast(1).SequenceEqual(row.SkipLast(1)));
        return table with { Rows = [.. table.Rows.Where(row => IsProjectRow(row) || !IsRepeat(row))] };
    }

    private void WriteOverview()
    {
        if (study.Scenarios.Count == 0)
        {
            report.Say(
                "The project has no scenario of mitigation,",
                "so the levels in this report are those of the work as described."
            );
            return;
        }
        report.Say(
            $"{report.NextTable} sets {TextFormat.Count(study.Scenarios.Count, "scenario")} beside the project.",
            "Each is calculated in full, and stands alone.",
            $"A place is worse off if its Leq, Lmax or vibration rises by {LevelChange.MinRise} dB or more,",
            "or passes a limit that it met."
        );
        var table = ScenarioTables
            .Summary(run)
            .Pick(
                "scenario",
                "buildings_over",
                "receivers_over",
                "days_over",
                "buildings_to_survey",
                "worse_off",
                "cost"
            );
        report.Table("The scenarios side by side", WithCurrency(table));
    }

    private void WriteScenario(ScenarioComparison comparison)
    {
        var scenario = comparison.Scenario;
        report.Section($"Scenario: {scenario.Name}");
        report.Say(scenario.Description);
        report.List(ScenarioTables.Treatments(scenario));
        report.Say([.. ScenarioTables.CostNotes(comparison, study.Prices)]);

        var affected = comparison.Receivers.Concat(comparison.Buildings).Where(IsAffected).ToList();
        var treated = affected
            .Where(change => IsTreated(scenario, change))
            .OrderByDescending(change => change.LevelsBefore?.Noise?.Leq)
            .ToList();
        if (treated.Count > 0)
            WriteTreatments(comparison, treated);

        var stillOver = affected.Except(treated).Where(change => change.IsOver);
        foreach (var (phase, count) in stillOver.CountBy(change => change.Phase.Name))
        {
            string places = TextFormat.Count(count, "place stays", "places stay");
            report.Say($"It changes no machine in phase {phase}, where {places} over a limit.");
        }
    }

    /// <summary>With no criteria nothing is over a limit, so every named receiver counts.</summary>
    private bool IsAffected(LevelChange change) =>
        change.WasOver || change.IsWorse || (study.Criteria.Count == 0 && change.Target.Receiver is not null);

    private void WriteTreatments(ScenarioComparison comparison, List<LevelChange> treated)
    {
        var scenario = comparison.Scenario;
        string TreatmentOf(LevelChange change) =>
            Treatment(scenario, change) is { Length: > 0 } text ? text : "Through changes to other phases";
        bool HasPpv(LevelChange change) => comparison.ChangesVibration(change.Phase);
        static bool IsOutOfRange(PhaseLevels? levels) => levels?.Vibration?.IsOutOfRange == true;

        report.Say(
            $"{report.NextTable} gives the treatment of each affected place.",
            "Those over a limit with the scenario are in bold.",
            "Levels are of each phase alone, and outcomes count any phase that overlaps it."
        );
        var table = new TableBuilder<LevelChange>(study.Units)
            .Text("place", "Place", change => Wording.Name(change.Target))
            .Text("phase", "Phase", change => change.Phase.Name)
            .Text("treatment", "Treatment", TreatmentOf)
            .Level("before", "Leq before", change => change.LevelsBefore?.Noise?.Leq)
            .Level("after", "Leq after", change => change.LevelsAfter?.Noise?.Leq)
            .Ppv("ppv_before", "PPV before", change => HasPpv(change) ? change.LevelsBefore?.Vibration?.Ppv : null)
            .Ppv("ppv_after", "PPV after", change => HasPpv(change) ? change.LevelsAfter?.Vibration?.Ppv : null)
            .Text("outcome", "Outcome", Outcome)
            .PpvNote(change =>
                HasPpv(change) && (IsOutOfRange(change.LevelsBefore) || IsOutOfRange(change.LevelsAfter))
            )
            .Build(treated);
        report.Table(
            $"Treatment of each place by scenario {scenario.Name}",
            table,
            "scenarios.csv and scenario_buildings.csv",
            MaxTreatmentRows,
            isMarked: i => treated[i].IsOver
        );
    }

    private void WriteCosts()
    {
        if (study.Prices.Budget is not { } budget)
            return;
        report.Section("An illustration of cost");
        report.Say(
            $"{report.NextTable} applies the percentages of the Broadway Plaza study (New York, 1982)",
            $"to the budget of {study.Prices.Show(budget)}.",
            "They are an illustration from 1982 and not an estimate.",
            "They are for quieting a whole job, and the study has none past 10 dB."
        );
        var table = ScenarioTables.Costs(run, budget).Pick("measure", "percent", "cost");
        report.Table("Cost, as illustrated in 1982", WithCurrency(table));
    }

    private void WriteSpecification()
    {
        report.Section("Specification");
        report.Say(
            $"{report.NextTable} gives what the contract should ask of each machine.",
            "Its emission limit is the level that was modelled, or the criteria's limit if that is lower.",
            "Its setback is the distance at which its own vibration falls to the limit shown:",
            "the lowest damage limit of any building or receiver, or else the survey limit.",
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
        report.Table("Specification", WithoutRepeats(table), "specification.csv", MaxSpecificationRows);
    }

    /// <summary>Shows the last column as amounts with their currency.</summary>
    private ResultTable WithCurrency(ResultTable table)
    {
        string Amount(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out double amount) ? study.Prices.Show(amount) : "";
        string[] Convert(string[] row) => [.. row.SkipLast(1), Amount(row[^1])];
        return table with { Rows = [.. table.Rows.Select(Convert)] };
    }
}
