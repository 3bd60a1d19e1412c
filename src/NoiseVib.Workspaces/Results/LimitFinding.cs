using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Units;

namespace NoiseVib.Workspaces.Results;

/// <summary>One place against one limit in one phase: a row of <c>compliance.csv</c>.</summary>
public sealed class LimitFinding
{
    internal LimitFinding(Finding finding, UnitSystem units)
    {
        var rule = finding.Rule;
        Id = finding.Target.Id;
        Kind = finding.Target.Kind;
        Address = finding.Target.Address;
        Phase = finding.Phase.Name;
        Criteria = rule.Set;
        Metric = rule.FullName;
        Period = rule.Period;
        Unit = rule.Unit(units);
        Level = finding.Level is { } level ? rule.InUnits(level, units) : null;
        Limit = finding.Limit is { } limit ? rule.InUnits(limit, units) : null;
        Status = StatusOf(finding.Verdict);
        Days = finding.Days;
        Cause = finding.Cause;
        Note = finding.Why;
        IsVibrationOutOfRange = finding.IsOutOfRange;
    }

    /// <summary>The place's id, or the machine's name.</summary>
    public string Id { get; }

    /// <summary><c>building</c>, <c>receiver</c>, <c>room</c> or <c>machine</c>.</summary>
    public string Kind { get; }

    /// <summary>Its address; empty if it has none.</summary>
    public string Address { get; }

    /// <summary>The phase's name.</summary>
    public string Phase { get; }

    /// <summary>The id of the criteria, such as <c>fta-detailed</c>.</summary>
    public string Criteria { get; }

    /// <summary>The limit's name, which is unique within its criteria and period.</summary>
    public string Metric { get; }

    /// <summary>The period in which it holds, such as <c>night</c>.</summary>
    public string Period { get; }

    /// <summary>That of the level and the limit: dBA, VdB, in/s or mm/s.</summary>
    public string Unit { get; }

    /// <summary>The level, in the limit's own metric; null if it is not known.</summary>
    public double? Level { get; }

    /// <summary>The limit; null if there is none, or it is not known.</summary>
    public double? Limit { get; }

    /// <summary>How the level stands against the limit.</summary>
    public ComplianceStatus Status { get; }

    /// <summary>The working days on which it is over; null if the phase has no dates.</summary>
    public int? Days { get; }

    /// <summary>The machine that gives most of the level.</summary>
    public Machine? Cause { get; }

    /// <summary>Why it is not assessed; otherwise empty.</summary>
    public string Note { get; }

    /// <summary>Whether the vibration is from under 3 m, where its law does not hold.</summary>
    public bool IsVibrationOutOfRange { get; }

    private static ComplianceStatus StatusOf(Verdict verdict) =>
        verdict switch
        {
            Verdict.NoLimit => ComplianceStatus.NoLimit,
            Verdict.Complies => ComplianceStatus.Complies,
            Verdict.NotAssessed => ComplianceStatus.NotAssessed,
            Verdict.Exceeds => ComplianceStatus.Exceeds,
            _ => throw new ArgumentOutOfRangeException(nameof(verdict)),
        };
}
