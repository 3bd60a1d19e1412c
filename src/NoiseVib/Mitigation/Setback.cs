using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Units;

namespace NoiseVib.Mitigation;

/// <summary>How far one machine must keep from one target to meet one vibration limit.</summary>
/// <param name="From">The target.</param>
/// <param name="Rule">The rule that sets the limit.</param>
/// <param name="Limit">The limit's value there.</param>
/// <param name="Distance">How far the machine must keep off.</param>
/// <param name="Excess">By how many decibels the machine is too strong where it now works.</param>
internal sealed record Setback(AssessmentTarget From, Rule Rule, double Limit, Length Distance, double Excess);
