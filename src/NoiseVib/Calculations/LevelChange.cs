using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;

namespace NoiseVib.Calculations;

/// <summary>One target in one phase, without a scenario and with it.</summary>
internal sealed record LevelChange(Phase Phase, TargetAssessment Before, TargetAssessment After)
{
    /// <summary>
    /// A rise of fewer decibels than this is within the error of splitting a path or an area into points.
    /// </summary>
    public const double MinRise = 0.5;

    public AssessmentTarget Target => Before.Target;

    public PhaseLevels? LevelsBefore => Before.In(Phase);

    public PhaseLevels? LevelsAfter => After.In(Phase);

    /// <summary>How far the Leq falls.</summary>
    public double? Reduction => LevelsBefore?.Noise?.Leq - LevelsAfter?.Noise?.Leq;

    public bool WasOver => Before.VerdictIn(Phase) == Verdict.Exceeds;

    public bool IsOver => After.VerdictIn(Phase) == Verdict.Exceeds;

    /// <summary>Whether it has more noise or vibration, or is over a limit that it met.</summary>
    public bool IsWorse => Rises.Count > 0 || NewlyOver.Any();

    /// <summary>
    /// The metrics that rise by <see cref="MinRise"/> or more, greatest first. One that had no level rises by infinity.
    /// </summary>
    public IReadOnlyList<(string Metric, double Decibels)> Rises
    {
        get
        {
            (string Metric, double Decibels)[] all =
            [
                ("Leq", Rise(LevelsBefore?.Noise?.Leq, LevelsAfter?.Noise?.Leq)),
                ("Lmax", Rise(LevelsBefore?.Noise?.Lmax, LevelsAfter?.Noise?.Lmax)),
                ("vibration", Rise(LevelsBefore?.Vibration?.Level, LevelsAfter?.Vibration?.Level)),
            ];
            return [.. all.Where(rise => rise.Decibels >= MinRise).OrderByDescending(rise => rise.Decibels)];
        }
    }

    /// <summary>Why it is worse off, in words; empty if it is not.</summary>
    public string WhatRose =>
        string.Join(", ", Rises.Select(Describe).Concat(NewlyOver.Select(rule => $"newly over {rule.Title}")));

    private IEnumerable<Rule> NewlyOver =>
        Exceeded(After).ExceptBy(Exceeded(Before).Select(rule => rule.Title), rule => rule.Title);

    /// <summary>A level that ends at or under 0 dB is too faint to count as a rise.</summary>
    private static double Rise(double? before, double? after) =>
        after > 0 ? after.Value - (before ?? double.NegativeInfinity) : 0;

    private static string Describe((string Metric, double Decibels) rise) =>
        double.IsFinite(rise.Decibels)
            ? $"{rise.Metric} +{rise.Decibels:0.0} dB"
            : $"{rise.Metric} where there was none";

    private IEnumerable<Rule> Exceeded(TargetAssessment assessment) =>
        assessment
            .FindingsIn(Phase)
            .Where(finding => finding.Verdict == Verdict.Exceeds)
            .Select(finding => finding.Rule);
}
