using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Output;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Report;

/// <summary>The levels that several chapters use, and the sentences on the highest of them.</summary>
internal sealed class ResultSummary(OutputContext run)
{
    private readonly Memo memo = new();
    private readonly Study study = run.Study;

    public IReadOnlyList<PlaceInPhase> Receivers => memo.Get(() => InEachPhase(run.Calculation.ReceiverAssessments));

    public IReadOnlyList<PlaceInPhase> Buildings => memo.Get(() => InEachPhase(run.Calculation.BuildingAssessments));

    private IEnumerable<PlaceInPhase> All => Buildings.Concat(Receivers);

    public string Noise()
    {
        if (!run.Calculation.Phases.Any(phase => phase.HasNoise))
            return "No machine is given a noise level, so noise is not predicted.";
        var loudest = All.Where(each => each.HasNoise).MaxBy(each => each.Leq);
        if (loudest is not { Levels.Noise: { } noise })
            return "There is no building or receiver near the work at which to predict noise; the figures map it.";
        return $"The highest noise level is at {loudest.NameInSentence} in phase {loudest.Levels.Phase.Name}: "
            + $"{noise.Leq:0} dBA on average while the work goes on (Leq), "
            + $"with peaks of {noise.Lmax:0} dBA (Lmax), both free-field."
            + (loudest.Levels.Loudest is { } machine ? $" Its main source is {machine.Name}." : "")
            + HigherPeak(noise.Lmax)
            + OverlapCaveat(phase => phase.HasNoise);
    }

    public string Vibration()
    {
        if (!run.Calculation.Phases.Any(phase => phase.HasVibration))
            return "No machine is given a vibration level, so vibration is not predicted.";
        var strongest = All.Where(each => each.HasVibration).MaxBy(each => each.Ppv);
        if (strongest is not { Levels.Vibration: { } vibration })
            return "There is no building or receiver near the work at which to predict vibration; the figures map it.";
        return $"The strongest vibration is at {strongest.NameInSentence} in phase {strongest.Levels.Phase.Name}: "
            + $"a peak particle velocity (PPV) of {vibration.ShowPpv(study.Units)}, "
            + $"from {vibration.Strongest.Name} at {study.Units.Show(vibration.Distance)}."
            + (vibration.IsOutOfRange ? $" {LawRange.Explanation(study.Units)}" : "")
            + HumanResponse(strongest)
            + OverlapCaveat(phase => phase.HasVibration && study.Combination != VibrationCombination.Max);
    }

    /// <summary>The place that is loudest on average need not have the highest peak.</summary>
    private string HigherPeak(double statedLmax)
    {
        var highest = All.MaxBy(each => each.Levels.Noise?.Lmax);
        if (highest is not { Levels.Noise: { } noise } || $"{noise.Lmax:0}" == $"{statedLmax:0}")
            return "";
        string place = $"{highest.NameInSentence} in phase {highest.Levels.Phase.Name}";
        return $" The highest peak is {noise.Lmax:0} dBA, at {place}.";
    }

    /// <summary>Says why a level that is compared with a limit can be above the "highest".</summary>
    private string OverlapCaveat(Func<Phase, bool> addsUp)
    {
        var schedules = study.Phases.Where(addsUp).Select(phase => phase.Schedule).Where(schedule => schedule.IsDated);
        var inOrder = schedules.OrderBy(schedule => schedule.Start).ToList();
        bool isAnyOverlap = inOrder.Zip(inOrder.Skip(1)).Any(pair => pair.Second.Start <= pair.First.End);
        return isAnyOverlap ? " These levels are of one phase alone, and can be higher while phases overlap." : "";
    }

    /// <summary>How the strongest vibration is felt or, if nobody is there, the strongest where somebody is.</summary>
    private string HumanResponse(PlaceInPhase strongest)
    {
        if (strongest.Levels.Response.Length > 0)
            return $" To people, that is {strongest.Levels.Response}.";
        var occupied = All.Where(each => each.Levels.Response.Length > 0).MaxBy(each => each.Ppv);
        if (occupied is not { Levels.Vibration: { } vibration })
            return " Nobody is there.";
        return $" Nobody is there. Where people are, it is strongest at {occupied.NameInSentence}: "
            + $"{vibration.ShowPpv(study.Units)}, which is {occupied.Levels.Response}.";
    }

    private List<PlaceInPhase> InEachPhase(IReadOnlyList<TargetAssessment> places)
    {
        var rows = new List<PlaceInPhase>();
        foreach (var phase in run.Calculation.Phases)
        {
            Cancellation.ThrowIfRequested();
            foreach (var place in places)
            {
                if (place.In(phase) is { } levels)
                    rows.Add(new(place, levels));
            }
        }
        return rows;
    }
}
