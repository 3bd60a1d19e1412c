using NoiseVib.Noise.Sources;
using NoiseVib.Scenes;
using NoiseVib.Threading;

namespace NoiseVib.Assessment;

/// <summary>
/// Finds a building's loudest points by hill climbing. It evaluates a coarse lattice and then, for each objective, the
/// neighbours of the loudest points so far, until those have no new neighbours. An objective is the mean or the peak
/// energy under one weighting of the emitters.
/// </summary>
internal sealed class FacadeSearch(StudySources sources, IEnumerable<double[]> weightings)
{
    /// <summary>A building with no more points than this has them all evaluated.</summary>
    private const int MaxExhaustivePoints = 32;

    /// <summary>For each objective, the search goes on from at most this many of the loudest points.</summary>
    private const int MaxSeeds = 3;

    /// <summary>A seed has more than this share of the loudest point's energy.</summary>
    private const double MinSeedShare = 0.6;

    /// <summary>Above this many storeys, levels change little from one column to the next.</summary>
    private const int TallStoreys = 12;

    // A point's neighbours are one column to each side and one storey up or down, or two storeys in its own column.
    // Each reach has a little to spare.
    private const double NeighbourDistance = 1.05 * FacadeLattice.Spacing;
    private const double StoreysInOwnColumn = 2.1;
    private const double StoreysInOtherColumns = 1.1;

    private readonly Objective[] objectives = weightings
        .Where(weights => weights.Sum() > 0)
        .DistinctBy(weights => string.Join(',', weights.Select(weight => Math.Round(weight, 4))))
        .SelectMany(weights => new Objective[] { new(weights, IsPeak: false), new(weights, IsPeak: true) })
        .ToArray();

    /// <summary>Whether every point is evaluated, to check the search against.</summary>
    public bool IsExhaustive { get; init; }

    /// <summary>The loudest point for each objective; none where the building has no open façade.</summary>
    public PointResult[] FindLoudest(Building building, SourceEvaluator[] evaluators)
    {
        if (sources.Scenes.Length == 0)
            return [];
        var lattice = new FacadeLattice(building, sources.Scenes);
        var columns = lattice.Columns;
        var evaluated = new OrderedDictionary<Node, ScoredPoint>();
        var usedSeeds = new HashSet<Node>();
        bool takesAll = IsExhaustive || columns.Sum(column => column.Points.Length) <= MaxExhaustivePoints;
        var pending = takesAll ? AllNodes(columns) : CoarseNodes(columns);
        while (pending.Count > 0)
        {
            Cancellation.ThrowIfRequested();
            var points = pending.ConvertAll(node => columns[node.Column].Points[node.Row]);
            foreach (var (node, result) in pending.Zip(sources.Evaluate(evaluators, points)))
                evaluated[node] = new(result, Array.ConvertAll(objectives, objective => objective.Score(result)));
            pending = objectives
                .SelectMany((_, objective) => Seeds(evaluated, objective))
                .Where(usedSeeds.Add)
                .SelectMany(seed => Neighbours(lattice, seed))
                .Distinct()
                .Where(node => !evaluated.ContainsKey(node))
                .ToList();
        }

        if (evaluated.Count == 0)
            return [];
        var loudest = objectives.Select((_, objective) => evaluated.Values.MaxBy(point => point.Scores[objective]));
        return [.. loudest.Select(point => point.Result).Distinct()];
    }

    private static List<Node> AllNodes(List<FacadeLattice.Column> columns) =>
        [.. columns.SelectMany((column, number) => column.Points.Select((_, row) => new Node(number, row)))];

    /// <summary>
    /// The tops of the columns, where screening is least, and some storeys of every other column: staggered, and
    /// further apart going up. A column that is nearest to a machine is sampled more closely.
    /// </summary>
    private static List<Node> CoarseNodes(List<FacadeLattice.Column> columns)
    {
        var nodes = new List<Node>();
        foreach (var (number, column) in columns.Index())
        {
            int top = column.Points.Length - 1;
            bool isSampled = column.IsNearest || number % 2 == 0;
            int row = column.IsNearest ? 0 : number / 2 % 4;
            while (isSampled && row < top)
            {
                nodes.Add(new Node(number, row));
                row += column.IsNearest ? 1 + row / 3 : 4 + row + number % 3;
            }
            if (isSampled || top < TallStoreys)
                nodes.Add(new Node(number, top));
        }
        return nodes;
    }

    private static IEnumerable<Node> Seeds(OrderedDictionary<Node, ScoredPoint> evaluated, int objective)
    {
        var loudest = evaluated.OrderByDescending(pair => pair.Value.Scores[objective]).Take(MaxSeeds).ToList();
        double threshold = MinSeedShare * loudest[0].Value.Scores[objective];
        return loudest.Where(pair => pair.Value.Scores[objective] > threshold).Select(pair => pair.Key);
    }

    private static IEnumerable<Node> Neighbours(FacadeLattice lattice, Node seed)
    {
        var point = lattice.Columns[seed.Column].Points[seed.Row].At;
        foreach (var (number, column) in lattice.Columns.Index())
        {
            if ((column.At - point.At).Length > NeighbourDistance)
                continue;
            double storeys = number == seed.Column ? StoreysInOwnColumn : StoreysInOtherColumns;
            for (int row = 0; row < column.Points.Length; row++)
            {
                if (Math.Abs(column.Points[row].At.Height - point.Height) <= storeys * lattice.Floors.StoreyHeight)
                    yield return new Node(number, row);
            }
        }
    }

    /// <summary>A point's position in the lattice.</summary>
    private readonly record struct Node(int Column, int Row);

    /// <summary>An evaluated point, with its score by each objective.</summary>
    private readonly record struct ScoredPoint(PointResult Result, double[] Scores);

    private sealed record Objective(double[] Weights, bool IsPeak)
    {
        public double Score(PointResult point)
        {
            double sum = 0;
            for (int emitter = 0; emitter < Weights.Length; emitter++)
                sum += Weights[emitter] * (IsPeak ? point.Transfers[emitter].Peak : point.Transfers[emitter].Mean);
            return sum;
        }
    }
}
