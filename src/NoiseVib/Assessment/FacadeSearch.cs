using NoiseVib.Noise.Sources;
using NoiseVib.Scenes;

namespace NoiseVib.Assessment;

/// <summary>
/// Finds a building's loudest points. It hears a coarse lattice and then, for each aim, the neighbours of the loudest points
/// so far, until those have none left unheard. An aim is the mean or the peak of one mix of emitters.
/// </summary>
internal sealed class FacadeSearch(StudySources studySources, IEnumerable<double[]> mixes)
{
    /// <summary>A building with no more points than this has them all heard.</summary>
    private const int Few = 32;

    /// <summary>For each aim, at most this many of the loudest points are searched round.</summary>
    private const int Leads = 3;

    /// <summary>A point with less than this share of the loudest one's energy is no lead.</summary>
    private const double Faint = 0.6;

    /// <summary>Above this many storeys, levels change little from one column to the next.</summary>
    private const int Tall = 12;

    private readonly (double[] Mix, bool IsPeak)[] aims =
    [
        .. mixes
            .Where(mix => mix.Sum() > 0)
            .DistinctBy(mix => string.Join(',', mix.Select(weight => Math.Round(weight, 4))))
            .SelectMany(mix => new[] { (mix, false), (mix, true) }),
    ];

    /// <summary>Whether every point is heard, to check the search against.</summary>
    public bool IsExhaustive { get; init; }

    /// <summary>The loudest point for each aim; none where the building has no open façade.</summary>
    public PointResult[] Loudest(Building building, SourceEvaluator[] ears)
    {
        if (studySources.Scenes.Length == 0)
            return [];
        var lattice = new FacadeLattice(building, studySources.Scenes);
        var columns = lattice.Columns;
        var heard = new OrderedDictionary<(int Column, int Row), (PointResult Spot, double[] Scores)>();
        var searched = new HashSet<(int, int)>();
        var next =
            IsExhaustive || columns.Sum(column => column.Probes.Length) <= Few
                ? [.. columns.SelectMany((column, number) => column.Probes.Select((_, row) => (number, row)))]
                : Coarse(columns);
        while (next.Count > 0)
        {
            foreach (
                var (point, pointResult) in next.Zip(
                    studySources.Evaluate(ears, [.. next.Select(point => columns[point.Item1].Probes[point.Item2])])
                )
            )
                heard[point] = (pointResult, Array.ConvertAll(aims, aim => Score(pointResult, aim.Mix, aim.IsPeak)));
            next =
            [
                .. aims.SelectMany(
                        (_, aim) =>
                        {
                            var leads = heard.OrderByDescending(point => point.Value.Scores[aim]).Take(Leads).ToList();
                            return leads
                                .Where(lead => lead.Value.Scores[aim] > Faint * leads[0].Value.Scores[aim])
                                .Select(lead => lead.Key);
                        }
                    )
                    .Where(searched.Add)
                    .SelectMany(lead => Around(lattice, lead.Column, lead.Row))
                    .Distinct()
                    .Where(point => !heard.ContainsKey(point)),
            ];
        }
        return heard.Count == 0
            ? []
            : [.. aims.Select((_, aim) => heard.Values.MaxBy(point => point.Scores[aim]).Spot).Distinct()];
    }

    private static double Score(PointResult pointResult, double[] mix, bool isPeak)
    {
        double sum = 0;
        for (int emitter = 0; emitter < mix.Length; emitter++)
            sum += mix[emitter] * (isPeak ? pointResult.Heard[emitter].Peak : pointResult.Heard[emitter].Mean);
        return sum;
    }

    /// <summary>
    /// The tops of the columns, as a shadow is thinnest there, and in every other column storeys ever further apart going up, staggered.
    /// </summary>
    private static List<(int, int)> Coarse(List<FacadeLattice.Column> columns)
    {
        var points = new List<(int, int)>();
        foreach (var (number, column) in columns.Index())
        {
            int top = column.Probes.Length - 1;
            bool isTried = column.IsNearest || number % 2 == 0;
            for (
                int row = column.IsNearest ? 0 : number / 2 % 4;
                isTried && row < top;
                row += column.IsNearest ? 1 + row / 3 : 4 + row + number % 3
            )
                points.Add((number, row));
            if (isTried || top < Tall)
                points.Add((number, top));
        }
        return points;
    }

    private static IEnumerable<(int, int)> Around(FacadeLattice lattice, int from, int row)
    {
        var columns = lattice.Columns;
        var at = columns[from].Probes[row].At;
        foreach (
            var (number, column) in columns
                .Index()
                .Where(other => (other.Item.At - at.At).Length <= 1.05 * FacadeLattice.Spacing)
        )
        {
            for (int other = 0; other < column.Probes.Length; other++)
            {
                if (
                    Math.Abs(column.Probes[other].At.Height - at.Height)
                    <= (number == from ? 2.1 : 1.1) * lattice.Floors.StoreyHeight
                )
                    yield return (number, other);
            }
        }
    }
}
