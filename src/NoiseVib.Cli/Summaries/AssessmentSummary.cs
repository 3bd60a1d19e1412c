using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Equipment;
using NoiseVib.Gis.Text;
using NoiseVib.Noise;
using NoiseVib.Units;

namespace NoiseVib.Cli.Summaries;

/// <summary>The lines of a run's summary that say who is loudest and who is over a limit.</summary>
internal static class AssessmentSummary
{
    public static IEnumerable<string[]> Loudest(Calculation calculation)
    {
        if (calculation.Receivers.MaxBy(row => row.Noise?.Leq) is { Noise: { } atReceiver } row)
            yield return ["Loudest", $"receiver {row.Receiver.Id}: {Describe(atReceiver, row.Phase)}"];

        var buildings =
            from building in calculation.BuildingAssessments
            from phase in calculation.Phases
            select (building.Target, Phase: phase, building.In(phase)?.Noise);
        var loudest = buildings.OrderByDescending(each => each.Noise?.Leq).FirstOrDefault();
        if (loudest.Noise is { } atBuilding)
            yield return ["Loudest building", $"{Name(loudest.Target)}: {Describe(atBuilding, loudest.Phase)}"];
    }

    public static IEnumerable<string[]> Limits(Calculation calculation)
    {
        var study = calculation.Study;
        if (study.Criteria.Count == 0)
            yield break;
        string criteria = string.Join(", ", study.Criteria.Select(set => set.Id));
        yield return ["Over a limit", $"{Counted(calculation.Exceedances)} ({criteria})"];

        // Decibels over a limit for damage and over one for annoyance do not compare, so each has a line.
        foreach (
            var worst in calculation.Exceedances.DistinctBy(finding => (finding.Rule.IsNoise, finding.Rule.IsDamage))
        )
            yield return ["Furthest over", Describe(worst, study.Units)];

        var over = calculation.Exceedances.Select(finding => finding.Target).ToHashSet();
        var gaps = calculation
            .Findings.Where(finding => finding.Verdict == Verdict.NotAssessed && !over.Contains(finding.Target))
            .ToList();
        if (gaps.Count > 0)
            yield return ["Not assessed", Counted(gaps)];
    }

    private static string Describe(NoiseLevels noise, Phase phase) =>
        $"Leq {noise.Leq:0.0} dBA, Lmax {noise.Lmax:0.0} dBA, in phase {phase.Name}";

    private static string Describe(Finding finding, UnitSystem units)
    {
        var rule = finding.Rule;
        string limit = $"{rule.Show(finding.Limit ?? double.NaN, units)} ({rule.Set}, {rule.FullName})";
        string cause = $"{finding.Cause?.Name} in phase {finding.CausePhase?.Name}";
        return $"{Name(finding.Target)}: {finding.ShowLevel(units)} against {limit}, from {cause}";
    }

    private static string Name(AssessmentTarget target) =>
        target.Address.Length > 0 ? $"{target.Id} ({target.Address})" : target.Id;

    private static string Counted(IEnumerable<Finding> findings)
    {
        var idsByKind = findings
            .GroupBy(finding => finding.Target.Kind, finding => finding.Target.Id)
            .OrderBy(ids => ids.Key);
        return TextFormat.List(idsByKind.Select(ids => TextFormat.Count(ids.Distinct().Count(), ids.Key)));
    }
}
