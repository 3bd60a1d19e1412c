using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;

namespace NoiseVib.Mitigation;

/// <summary>How far a place is over its limits in some phases, as one number for a search to bring down.</summary>
internal sealed class Gauge(Assessor assessor, IReadOnlyList<Phase> phases)
{
    /// <summary>The least excess, in dB, that is over a limit.</summary>
    public const double Over = 0.005;

    private readonly bool[] isAsked = [.. assessor.Cast.Phases.Select(own => phases.Any(phase => phase.Name == own.Name))];

    public Assessor Assessor => assessor;

    public static bool IsTraced(Rule rule) => rule.IsTraced;

    public bool Asks(int machine) => isAsked[assessor.Cast.PhaseOf[machine]];

    /// <summary>By a full assessment; negative infinity where no such limit holds.</summary>
    public double Of(Assessed place, Func<Rule, bool> which) => place.Findings
        .Where(finding => which(finding.Rule) && phases.Any(phase => phase.Name == finding.Phase.Name)).Max(finding => finding.Excess) ?? double.NegativeInfinity;

    /// <summary>Of the traced noise at some points.</summary>
    public double At(Premises premises, params IReadOnlyList<Spot> spots) => Of(premises, IsTraced, rule => assessor.Heard(rule, premises.Occupancy, spots));

    public double Of(Premises premises, Func<Rule, bool> which, Func<Rule, IEnumerable<Load>> loads) =>
        assessor.Rules.Where(which).Max(rule => rule.LimitFor(premises.Occupancy).Value is { } limit ? Excess(rule, limit, loads(rule)) : (double?)null) ?? double.NegativeInfinity;

    public double Excess(Rule rule, double limit, IEnumerable<Load> loads) => assessor.Judge.Readings(rule, loads).Where(reading => isAsked[reading.Phase])
        .Max(reading => (double?)(rule.Measure == Measure.Ppv ? 20 * Math.Log10(reading.Level / limit) : reading.Level - limit)) ?? double.NegativeInfinity;
}
