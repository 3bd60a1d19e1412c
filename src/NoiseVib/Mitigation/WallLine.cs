using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Mitigation;

/// <summary>Where a wall may stand, in sections that are each a whole number of steps high.</summary>
internal sealed record WallLine(IReadOnlyList<LineString> Sections, Length Step, int MaxSteps, Absorption Absorption)
{
    /// <summary>The cosine of the sharpest bend within a section, about 32°. A sharper one is a corner.</summary>
    private const double MinBendCosine = 0.85;

    /// <summary>A remainder under this share of a section is rounding error, and makes no section.</summary>
    private const double LengthTolerance = 0.001;

    /// <summary>A last section under this share of the full length is evened out with the one before it.</summary>
    private const double MinRemainder = 0.25;

    /// <summary>Cuts lines into sections, starting again at each corner.</summary>
    public static List<LineString> Cut(Geometry lines, Length sectionLength)
    {
        var sections = new List<LineString>();
        foreach (var side in Planar.Lines(lines).SelectMany(SplitAtCorners))
        {
            int count = Math.Max(1, (int)Math.Ceiling(side.Length / sectionLength.Metres - LengthTolerance));
            double[] ends = [.. Enumerable.Range(0, count).Select(i => i * sectionLength.Metres), side.Length];
            if (count > 1 && ends[^1] - ends[^2] < MinRemainder * sectionLength.Metres)
                ends[^2] = (ends[^3] + ends[^1]) / 2;

            var along = new LengthIndexedLine(side);
            sections.AddRange(ends.Zip(ends[1..], (from, to) => (LineString)along.ExtractLine(from, to)));
        }
        return sections;
    }

    public Length HeightOf(int steps) => Length.FromMetres(steps * Step.Metres);

    /// <summary>A barrier for each section that has any height.</summary>
    public List<Barrier> Walls(int[] steps)
    {
        var walls = new List<Barrier>();
        foreach (var (section, height) in Sections.Zip(steps))
        {
            if (height > 0)
                walls.Add(new Barrier(section, HeightOf(height)) { Absorption = Absorption });
        }
        return walls;
    }

    private static IEnumerable<LineString> SplitAtCorners(Coordinate[] line)
    {
        var points = CoordinateArrays.RemoveRepeatedPoints(line);
        bool IsStraightAt(int vertex)
        {
            var incoming = Xy.Of(points[vertex]) - Xy.Of(points[vertex - 1]);
            var outgoing = Xy.Of(points[vertex + 1]) - Xy.Of(points[vertex]);
            return incoming.Dot(outgoing) >= MinBendCosine * incoming.Length * outgoing.Length;
        }

        int start = 0;
        for (int end = 1; end < points.Length; end++)
        {
            if (end < points.Length - 1 && IsStraightAt(end))
                continue;
            yield return Planar.Factory.CreateLineString(points[start..(end + 1)]);
            start = end;
        }
    }
}
