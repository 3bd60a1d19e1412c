using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Assessment;

/// <summary>One target against one limit in one phase. Values are the rule's: decibels, or m/s.</summary>
internal sealed record Finding(
    AssessmentTarget Target,
    Phase Phase,
    Rule Rule,
    Verdict Verdict,
    double? Limit,
    double? Level
)
{
    /// <summary>The <see cref="Why"/> of a building with no façade point in the open.</summary>
    public const string NoOpenFacade = "no open façade";

    /// <summary>The level less the limit.</summary>
    public double? Margin => Level - Limit;

    /// <summary>The margin in decibels, so that noise and vibration can be ranked together.</summary>
    public double? Excess =>
        Rule.Measure == Measure.Ppv && Level / Limit is { } ratio ? 20 * Math.Log10(ratio) : Margin;

    /// <summary>The working days on which it is over, in order; null where the phase has no dates.</summary>
    public IReadOnlyList<DateOnly>? Dates { get; init; }

    public int? Days => Dates?.Count;

    /// <summary>The machine that gives most of the level.</summary>
    public Machine? Cause { get; init; }

    /// <summary>The phase of <see cref="Cause"/>, which may be one that overlaps.</summary>
    public Phase? CausePhase { get; init; }

    /// <summary>The other phases that add to the level.</summary>
    public IReadOnlyList<Phase> With { get; init; } = [];

    /// <summary>Why it is not assessed.</summary>
    public string Why { get; init; } = "";

    /// <summary>Whether its level is vibration from nearer than the distance law holds for.</summary>
    public bool IsOutOfRange { get; init; }

    /// <summary>Its level with the unit, marked if it is out of range.</summary>
    public string ShowLevel(UnitSystem units) => LawRange.Marked(Rule.Show(Level ?? double.NaN, units), IsOutOfRange);
}
