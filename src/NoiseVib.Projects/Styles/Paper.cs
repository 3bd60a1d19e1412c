using NoiseVib.Units;

namespace NoiseVib.Projects.Styles;

/// <summary>A size of paper, upright, in points.</summary>
internal sealed record Paper(string Name, float Width, float Height)
{
    public static Paper Letter { get; } = new("Letter", 612, 792);

    public static Paper A4 { get; } = new("A4", 595, 842);

    public static IReadOnlyList<Paper> All { get; } = [Letter, new("Tabloid", 792, 1224), A4, new("A3", 842, 1191)];

    /// <summary>Letter with US units, and A4 with metric.</summary>
    public static Paper Usual(UnitSystem units) => units == UnitSystem.Us ? Letter : A4;
}
