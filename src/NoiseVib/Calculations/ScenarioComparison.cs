using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Calculations;

/// <summary>One place in one phase, without a scenario and with it.</summary>
internal sealed record LevelChange(Phase Phase, TargetAssessment Before, TargetAssessment After)
{
    /// <summary>A rise of less than this many decibels is within the error of splitting a path or an area into points.</summary>
    public const double Noticed = 0.5;

    public AssessmentTarget Premises => Before.Target;

    public PhaseLevels? Was => Before.In(Phase);

    public PhaseLevels? Is => After.In(Phase);

    /// <summary>How far the Leq falls.</summary>
    public double? Reduction => Was?.Noise?.Leq - Is?.Noise?.Leq;

    public bool WasOver => Before.VerdictIn(Phase) == Verdict.Exceeds;

    public bool IsOver => After.VerdictIn(Phase) == Verdict.Exceeds;

    /// <summary>Louder, shaken more, or over a limit that it met.</summary>
    public bool IsWorse => Rises.Count > 0 || NewlyOver.Any();

    /// <summary>The metrics that rise enough to be noticed, the greatest rise first. One that had no level rises without limit.</summary>
    public IReadOnlyList<(string Metric, double Decibels)> Rises =>
        [
            .. new (string Metric, double? Decibels)[]
            {
                ("Leq", Rise(Was?.Noise?.Leq, Is?.Noise?.Leq)),
                ("Lmax", Rise(Was?.Noise?.Lmax, Is?.Noise?.Lmax)),
                ("vibration", Rise(Was?.Vibration?.Level, Is?.Vibration?.Level)),
            }
                .Where(rise => rise.Decibels >= Noticed)
                .Select(rise => (rise.Metric, rise.Decibels ?? 0))
                .OrderByDescending(rise => rise.Item2),
        ];

    /// <summary>Why it is worse off, in words; empty if it is not.</summary>
    public string WhatRose =>
        string.Join(
            ", ",
            Rises
                .Select(rise =>
                    double.IsFinite(rise.Decibels)
                        ? $"{rise.Metric} +{rise.Decibels:0.0} dB"
                        : $"{rise.Metric} where there was none"
                )
                .Concat(NewlyOver.Select(rule => $"newly over {rule.Title}"))
        );

    private IEnumerable<Rule> NewlyOver =>
        Exceeded(After).ExceptBy(Exceeded(Before).Select(rule => rule.Title), rule => rule.Title);

    private static double? Rise(double? before, double? after) =>
        after > 0 ? after - (before ?? double.NegativeInfinity) : null;

    private IEnumerable<Rule> Exceeded(TargetAssessment place) =>
        place.FindingsIn(Phase).Where(finding => finding.Verdict == Verdict.Exceeds).Select(finding => finding.Rule);
}

/// <summary>A scenario's results beside the project's. Like a calculation, it works each out when it is first asked for.</summary>
internal sealed class ScenarioComparison
{
    private readonly Memo memo = new();

    public ScenarioComparison(Calculation before, Scenario scenario)
    {
        (Before, Scenario) = (before, scenario.Within(before.Study));
        After = before.WithStudy(Scenario.Study, scenario.Name);
    }

    public Scenario Scenario { get; }

    public Calculation Before { get; }

    public Calculation After { get; }

    public IReadOnlyList<LevelChange> Receivers =>
        memo.Get<IReadOnlyList<LevelChange>>(() =>
            Changes([.. Before.ReceiverAssessments.Zip(After.ReceiverAssessments)])
        );

    /// <summary>Every building that either assesses.</summary>
    public IReadOnlyList<LevelChange> Buildings =>
        memo.Get<IReadOnlyList<LevelChange>>(() => Changes([.. Both(Before).Zip(Both(After))]));

    /// <summary>The rasters that it changes, each beside the project's. Only their phases are computed.</summary>
    public IReadOnlyList<(Raster Before, Raster After)> Rasters =>
        memo.Get<IReadOnlyList<(Raster Before, Raster After)>>(() => Pair());

    /// <summary>The most that it takes off any phase's site level at 50 ft, by changes to machines.</summary>
    public double SiteReduction =>
        Before
            .Study.Phases.Select(phase => phase.SiteLevel - (Scenario.Version(phase)?.SiteLevel ?? double.NaN))
            .Where(double.IsFinite)
            .Append(0)
            .Max();

    /// <summary>Whether a phase's map of noise differs. Hours change it only through which machines work at once.</summary>
    public bool ChangesNoise(Phase phase) =>
        Scenario.Version(phase) is { HasNoise: true } own
        && phase.HasNoise
        && (
            Scenario.Walls.Count > 0
            || Differ(phase.NoiseSets(), own.NoiseSets())
            || Differ(phase, own, machine =>
                machine.Noise is null
                    ? null
                    : (
                        machine.Noise,
                        machine.Location,
                        machine.Count,
                        machine.Usage,
                        machine.Height,
                        machine.Directivity
                    )
            )
        );

    public bool ChangesVibration(Phase phase) =>
        Scenario.Version(phase) is { HasVibration: true } own
        && phase.HasVibration
        && (
            Differ(Before.VibrationOf(phase).Sets, After.VibrationOf(own).Sets)
            || Differ(phase, own, machine =>
                machine.Vibration is null ? null : (machine.Vibration, machine.Location, machine.Count)
            )
        );

    private static bool Differ(int[][] before, int[][] after) =>
        (before.Length > 1 || after.Length > 1)
        && !before
            .Select(set => string.Join(',', set))
            .ToHashSet()
            .SetEquals(after.Select(set => string.Join(',', set)));

    private static bool Differ(Phase before, Phase after, Func<Machine, object?> part) =>
        !before.Machines.Select(part).OfType<object>().SequenceEqual(after.Machines.Select(part).OfType<object>());

    private List<(Raster, Raster)> Pair()
    {
        var changed = After.WithPhases([
            .. Before.Phases.SelectMany(phase =>
                Scenario.Version(phase) is { } own && (ChangesNoise(phase) || ChangesVibration(phase))
                    ?
                    [
                        own with
                        {
                            Machines =
                            [
                                .. own.Machines.Select(machine =>
                                    machine with
                                    {
                                        Noise = ChangesNoise(phase) ? machine.Noise : null,
                                        Vibration = ChangesVibration(phase) ? machine.Vibration : null,
                                    }
                                ),
                            ],
                        },
                    ]
                    : Array.Empty<Phase>()
            ),
        ]);
        return
        [
            .. changed.Rasters.Select(after =>
                (Before.Rasters.First(before => (before.Phase, before.Metric) == (after.Phase, after.Metric)), after)
            ),
        ];
    }

    private List<LevelChange> Changes(List<(TargetAssessment Before, TargetAssessment After)> pairs) =>
        [
            .. Before.Phases.SelectMany(phase =>
                pairs
                    .Where(pair => pair.Before.In(phase) is not null)
                    .Select(pair => new LevelChange(phase, pair.Before, pair.After))
            ),
        ];

    private IEnumerable<TargetAssessment> Both(Calculation one)
    {
        List<AssessmentTarget> all =
        [
            .. Before
                .BuildingAssessments.Concat(After.BuildingAssessments)
                .Select(each => each.Target)
                .DistinctBy(target => target.Id),
        ];
        var known = one.BuildingAssessments.ToDictionary(each => each.Target.Id);
        if (all.FindAll(target => !known.ContainsKey(target.Id)) is [_, ..] missing)
            Array.ForEach(one.Step("facades", stepWorkers => one.Assessor.Assess(missing, stepWorkers)), assessed =>
                known[assessed.Target.Id] = assessed
            );
        return all.Select(target => known[target.Id]);
    }
}
