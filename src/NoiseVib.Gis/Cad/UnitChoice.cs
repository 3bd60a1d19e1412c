namespace NoiseVib.Gis.Cad;

/// <summary>
/// The unit that a drawing is read in. Its own mark is often false, so the mark and the project's unit are both tried,
/// and judged by where the drawing then lies and how large its buildings are.
/// </summary>
/// <param name="Unit">The one that is taken.</param>
/// <param name="Reason">The end of a sentence; null where nothing spoke against the project's unit.</param>
/// <param name="IsDoubtful">Whether another reading may be the right one.</param>
internal sealed record UnitChoice(DrawingUnit Unit, string? Reason = null, bool IsDoubtful = false)
{
    /// <summary>One reading is clearly the nearer if the other lies this many times as far from the project.</summary>
    private const double ClearlyFurther = 2;

    /// <param name="own">The unit of the project's coordinates.</param>
    /// <param name="marked">The drawing's mark.</param>
    /// <param name="isWrittenByGdal">GDAL marks a drawing as inches whatever it holds.</param>
    /// <param name="judge">How the drawing comes out in a unit.</param>
    public static UnitChoice Make(
        DrawingUnit own,
        DrawingUnit? marked,
        bool isWrittenByGdal,
        Func<DrawingUnit, UnitTrial> judge
    )
    {
        bool agrees = marked?.IsAbout(own.Metres) ?? false;
        var choice =
            marked is null || agrees ? new UnitChoice(own) : Between(judge(own), judge(marked), isWrittenByGdal);
        var trial = judge(choice.Unit);
        if (!trial.Lands || trial.IsAbsurd)
        {
            if (BestOther(judge) is { } other)
                return new(other.Unit, $"because in {choice.Unit.Name} {trial.Fault}", IsDoubtful: true);
        }
        if (marked is null && !trial.IsUsual && BestOther(judge) is { IsUsual: true })
            return new(own, $"since it names no unit, though then {trial.SizeText}", IsDoubtful: true);
        // A size that is odd is no reason for doubt where the drawing and the project agree, unless it is absurd.
        return trial.IsAbsurd || (!trial.IsBelievable && !agrees)
            ? new(choice.Unit, $"though then {trial.SizeText}", IsDoubtful: true)
            : choice;
    }

    private static UnitChoice Between(UnitTrial own, UnitTrial marked, bool isWrittenByGdal)
    {
        const string AsMarked = "as it says";
        UnitChoice Own(string why, bool isDoubtful = false) =>
            new(own.Unit, $"though it is marked as {marked.Unit.Name}: {why}", isDoubtful);

        if (marked.Rank > own.Rank)
            return new(marked.Unit, AsMarked);
        if (own.Rank > marked.Rank)
            return Own($"in those {marked.FaultBeside(own)}");
        if (isWrittenByGdal && marked.Unit == DrawingUnit.Inch)
            return Own("GDAL wrote it, and marks every drawing so");
        if (marked.IsUsual && !own.IsUsual)
            return new(marked.Unit, AsMarked);
        if (marked.Unit.IsTemplateDefault && own.IsUsual && !marked.IsUsual)
            return Own($"in those {marked.SizeText}", isDoubtful: true);
        if (marked.Unit.IsTemplateDefault && marked.MeanGap > ClearlyFurther * own.MeanGap)
            return Own("in those it would lie further from the rest of the project", isDoubtful: true);
        return own.MeanGap > ClearlyFurther * marked.MeanGap
            ? new(marked.Unit, AsMarked)
            : new(marked.Unit, $"{AsMarked}, but {own.Unit.Name} would fit too", IsDoubtful: true);
    }

    private static UnitTrial? BestOther(Func<DrawingUnit, UnitTrial> judge) =>
        DrawingUnit
            .Usual.Select(judge)
            .Where(trial => trial is { Lands: true, IsNear: true, IsBelievable: true })
            .MinBy(trial => trial.Oddness);
}
