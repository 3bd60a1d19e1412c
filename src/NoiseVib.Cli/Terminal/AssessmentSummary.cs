using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Gis.Text;

namespace NoiseVib.Cli.Terminal;

/// <summary>The lines of a run's summary that say who is loudest and who is over a limit.</summary>
internal static class AssessmentSummary
{
    public static IEnumerable<string[]> Loudest(Calculation calculation)
    {
        var all = calculation.BuildingAssessments.SelectMany(building =>
            calculation.Phases.Select(phase => (building.Target, Levels: building.In(phase)))
        );
        if (
            all.OrderByDescending(each => each.Levels?.Noise?.Leq).FirstOrDefault() is
            ({ } target, { Noise: { } noise } levels)
        )
            yield return
            [
                "Loudest building",
                $"{Name(target)}: Leq {noise.Leq:0.0} dBA, Lmax {noise.Lmax:0.0} dBA, in phase {levels.Phase.Name}",
            ];
    }

    public static IEnumerable<string[]> Limits(Calculation calculation)
    {
        var units = calculation.Study.Units;
        if (calculation.Study.Criteria.Count == 0)
            yield break;
        yield return
        [
            "Over a limit",
            $"{Counted(calculation.Exceedances)} ({string.Join(", ", calculation.Study.Criteria.Select(set => set.Id))})",
        ];
        // Decibels over a limit for damage and over one for annoyance do not compare, so each has a line.
        foreach (
            var worst in calculation.Exceedances.DistinctBy(finding => (finding.Rule.IsNoise, finding.Rule.IsDamage))
        )
        {
            var rule = worst.Rule;
            string against =
                $"{worst.ShowLevel(units)} against {rule.Show(worst.Limit ?? double.NaN, units)} ({rule.Set}, {rule.FullName})";
            yield return
            [
                "Furthest over",
                $"{Name(worst.Target)}: {against}, from {worst.Cause?.Name} in phase {worst.CausePhase?.Name}",
            ];
        }

        var over = calculation.Exceedances.Select(finding => finding.Target).ToHashSet();
        if (
            calculation
                .Findings.Where(finding => finding.Verdict == Verdict.NotAssessed && !over.Contains(finding.Target))
                .ToList()
            is [_, ..] gaps
        )
            yield return ["Not assessed", Counted(gaps)];
    }

    private static string Name(AssessmentTarget target) =>
        target.Address.Length > 0 ? $"{target.Id} ({target.Address})" : target.Id;

    private static string Counted(IEnumerable<Finding> findings) =>
        TextFormat.List(
            findings
                .GroupBy(finding => finding.Target.Kind)
                .OrderBy(kind => kind.Key)
                .Select(kind => TextFormat.Count(kind.DistinctBy(finding => finding.Target.Id).Count(), kind.Key))
        );
}
