using NoiseVib.Assessment;

namespace NoiseVib.Mitigation;

/// <summary>The result of a <see cref="WallSearch"/>.</summary>
/// <param name="Steps">The height of each section, in steps.</param>
/// <param name="Protected">The targets that the wall brings within their limits.</param>
/// <param name="Trials">A wall of each height along the whole line, from no wall up.</param>
internal sealed record WallDesign(
    int[] Steps,
    IReadOnlyList<AssessmentTarget> Protected,
    IReadOnlyList<HeightTrial> Trials
);

/// <summary>With one height along the whole line, the excess in dB of each target that was over its limit.</summary>
internal sealed record HeightTrial(int Steps, IReadOnlyDictionary<AssessmentTarget, double> Excesses);
