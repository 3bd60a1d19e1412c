using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Mitigation;

/// <summary>Where a wall may stand, in sections that are each a whole number of steps high.</summary>
internal sealed record WallLine(IReadOnlyList<LineString> Sections, Length Step, int MostSteps, Absorption Absorption)
{
    /// <summary>The cosine of the sharpest bend that one section may have.</summary>
    private const double Straight = 0.85;

    /// <summary>Cuts lines into sections from each corner on. A short remainder is shared with the section before it.</summary>
    public static List<LineString> Cut(Geometry lines, Length section)
    {
        var sections = new List<LineString>();
        foreach (var run in Planar.Lines(lines).SelectMany(Runs))
        {
            var (along, count) = (
                new LengthIndexedLine(run),
                Math.Max(1, (int)Math.Ceiling(run.Length / section.Metres - 0.001))
            );
            double[] ends = [.. Enumerable.Range(0, count).Select(i => i * section.Metres), run.Length];
            if (count > 1 && ends[^1] - ends[^2] < section.Metres / 4)
                ends[^2] = (ends[^3] + ends[^1]) / 2;
            sections.AddRange(ends.Zip(ends[1..], (from, to) => (LineString)along.ExtractLine(from, to)));
        }
        return sections;
    }

    public Length HeightOf(int steps) => Length.FromMetres(steps * Step.Metres);

    public List<Barrier> Walls(int[] steps) =>
        [
            .. Sections
                .Zip(steps)
                .Where(each => each.Second > 0)
                .Select(each => new Barrier(each.First, HeightOf(each.Second)) { Absorption = Absorption }),
        ];

    private static IEnumerable<LineString> Runs(Coordinate[] line)
    {
        line = CoordinateArrays.RemoveRepeatedPoints(line);
        Xy Way(int from) => Xy.Of(line[from + 1]) - Xy.Of(line[from]);
        for (int start = 0, end = 1; end < line.Length; end++)
        {
            if (end < line.Length - 1 && Way(end - 1).Dot(Way(end)) >= Straight * Way(end - 1).Length * Way(end).Length)
                continue;
            yield return Planar.Factory.CreateLineString(line[start..(end + 1)]);
            start = end;
        }
    }
}
