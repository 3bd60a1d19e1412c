using NoiseVib.Assessment;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;

namespace NoiseVib.Publishing.Tables;

/// <summary>The columns that <c>receivers.csv</c> and <c>buildings.csv</c> share.</summary>
internal static class LevelColumns
{
    public static TableBuilder<LevelRow> LevelsAndStatus(this TableBuilder<LevelRow> table, Study study) =>
        table
            .Level("leq", "Leq", row => row.Levels.Noise?.Leq)
            .Level("leq_worst", "Leq, worst position", row => row.Levels.Noise?.LeqWorst)
            .Level("lmax", "Lmax", row => row.Levels.Noise?.Lmax)
            .Ppv("ppv", "PPV", row => row.Levels.Vibration?.Ppv)
            .Level("lv", "Lv", row => row.Levels.Vibration?.Level, "VdB")
            .Level("l10", "L10", row => row.Levels.Noise?.L10)
            .Level("leq1h_day", "1-hour Leq, day", row => row.Levels.Periods?.Day1h)
            .Level("leq1h_night", "1-hour Leq, night", row => row.Levels.Periods?.Night1h)
            .Level("leq8h_day", "8-hour Leq, day", row => row.Levels.Periods?.Day8h)
            .Level("leq8h_night", "8-hour Leq, night", row => row.Levels.Periods?.Night8h)
            .Level("leq24h", "24-hour Leq", row => row.Levels.Periods?.Leq24h)
            .Level("ldn30", "30-day Ldn", row => row.Levels.Periods?.Ldn30)
            .Level("leq_job", "Leq over the whole job", row => row.Assessment.JobLeq)
            .Text("machine", "Loudest machine", row => row.Levels.Loudest?.Name)
            .Text("response", "Vibration as felt", row => row.Levels.Response)
            .Text("use", "Use", row => row.Target.Occupancy.Use)
            .Text("category", "Category", row => row.Target.Occupancy.Category)
            .Flag("historic", "Historic", row => row.Target.Occupancy.IsHistoric)
            .Level("ambient", "Ambient by day", row => row.Target.Occupancy.Ambient.In("day"))
            .Text("status", "Status", row => Status(study, row).Text())
            .Number("days_over", "Days over a limit", row => TargetAssessment.DaysOf(row.Findings))
            .Number("days_over_job", "Days over a limit, whole job", row => row.Assessment.DaysOver)
            .Text("note", "Note", row => Note(study, row));

    private static Verdict Status(Study study, LevelRow row)
    {
        if (study.Criteria.Count == 0)
            return Verdict.NotAssessed;
        var verdict = row.Assessment.VerdictIn(row.Levels.Phase);
        return row.Target.Occupancy.IsEmpty && verdict == Verdict.NoLimit ? Verdict.NotAssessed : verdict;
    }

    private static string Note(Study study, LevelRow row)
    {
        if (study.Criteria.Count == 0)
            return "no criteria are chosen";
        var reasons = row
            .Findings.Where(finding => finding.Why.Length > 0)
            .Select(finding => $"{finding.Rule.Set}: {finding.Why}")
            .Distinct();
        if (row.Target.Occupancy.IsEmpty)
            reasons = reasons.Prepend("nobody is in it, so its noise is not assessed");
        return string.Join("; ", reasons);
    }
}
