using NetTopologySuite.Geometries;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Loading;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>What a caller says of the wall that is sought.</summary>
internal sealed record WallRequest
{
    private const int MaxSections = 1000;
    private const int MaxSteps = 200;
    private const double TallestMetres = 100;

    /// <summary>Where it may stand, as a GIS file or WKT; null for the site's boundary.</summary>
    public string? Line { get; init; }

    public Length Section { get; init; } = Length.FromFeet(20);

    public Length Step { get; init; } = Length.FromFeet(1);

    public Length MaxHeight { get; init; } = Length.FromFeet(24);

    public double? Absorption { get; init; }

    /// <summary>Checks it and places its line. Null where there is no line.</summary>
    public WallOptions? Resolve(Project project)
    {
        if (MaxHeight.Metres / Step.Metres is < 1 - 1e-6 or > MaxSteps || MaxHeight.Metres > TallestMetres)
        {
            throw new InputException(
                $"--max-height must be from 1 to {MaxSteps} times --step, and at most 100 m. Change one of them."
            );
        }
        var line = Line is null ? BoundaryOf(project.Study.Site) : Read(Line, project);
        if (line?.Length / Section.Metres > MaxSections)
        {
            throw new InputException(
                $"The wall's line makes over {MaxSections:N0} sections. "
                    + "Raise --section, or give a shorter line with --line."
            );
        }
        return line is null ? null : new WallOptions(line, Section, Step, MaxHeight, Absorption);
    }

    private static Geometry? BoundaryOf(Geometry? site)
    {
        if (site is not { Area: > 0 })
            return null;
        var rings = Planar.Parts(site).OfType<Polygon>().Select(part => part.Shell.Coordinates);
        return Planar.Collect(rings.Select(ring => Planar.Factory.CreateLineString(ring)));
    }

    private static Geometry Read(string text, Project project)
    {
        var node = new Node("--line", 1, "", File.Exists(text) ? Path.GetFullPath(text) : text);
        bool isWkt = text.TrimEnd().EndsWith(')');
        var layer = isWkt ? node with { Value = new OrderedDictionary<string, Node> { ["wkt"] = node } } : node;
        return Planar.Collect(project.Scenarios.ReadLines(layer));
    }
}
