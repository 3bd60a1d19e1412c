using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Shape.Fractal;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Grids;

/// <summary>The three noise metrics at every outdoor cell, for phases that have one scene, in one pass.</summary>
internal sealed class NoiseGrid
{
    /// <summary>A whole tile's cells along a Hilbert curve, so that any sixteen in a row lie close together.</summary>
    private static readonly int[] Curve = HilbertOrder();

    private readonly NoiseModel model;
    private readonly CellGrid grid;
    private readonly double height;
    private readonly SourceSet sourceSet;
    private readonly Output[] outputs;

    private NoiseGrid(NoiseModel model, IReadOnlyList<Phase> phases, CellGrid grid, double height)
    {
        (this.model, this.grid, this.height) = (model, grid, height);
        sourceSet = new SourceSet(model, phases.SelectMany(phase => phase.Machines));
        outputs =
        [
            .. phases.Select(phase => new Output(
                phase.Name,
                sourceSet.SetsOf(phase),
                grid.NewRaster(),
                grid.NewRaster(),
                grid.NewRaster()
            )),
        ];
    }

    /// <summary>The rasters, and how many source-receiver pairs they took.</summary>
    public static (List<Raster> Rasters, long Pairs) Compute(
        NoiseModel model,
        IReadOnlyList<Phase> phases,
        CellGrid grid,
        double height,
        Workers workers
    )
    {
        var run = new NoiseGrid(model, phases, grid, height);
        var benches = workers.Run(
            grid.TileCount,
            () => new Bench(model.CreateEvaluator(), run.sourceSet.Emitters.Length),
            run.ComputeTile
        );
        List<Raster> rasters =
        [
            .. run.outputs.SelectMany(output =>
                new Raster[]
                {
                    new(output.Phase, Metric.Leq, grid, output.Leq),
                    new(output.Phase, Metric.LeqWorst, grid, output.Worst),
                    new(output.Phase, Metric.Lmax, grid, output.Lmax),
                }
            ),
        ];
        return (rasters, benches.Sum(bench => bench.Evaluator.Pairs));
    }

    private static int[] HilbertOrder()
    {
        int[] cells = new int[CellGrid.TileSide * CellGrid.TileSide];
        for (int step = 0; step < cells.Length; step++)
        {
            var cell = HilbertCode.Decode(int.Log2(CellGrid.TileSide), step);
            cells[step] = (int)cell.Y * CellGrid.TileSide + (int)cell.X;
        }
        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeTile(Bench bench, int tile)
    {
        var (centre, radius) = grid.DiscOf(tile);
        FindOutdoors(bench, tile, centre, radius);
        var receivers = CollectionsMarshal.AsSpan(bench.Receivers);
        var exposures = bench.Exposures;
        for (int emitter = 0; emitter < exposures.Length; emitter++)
        {
            bench.Evaluator.Focus(sourceSet.Emitters[emitter], centre, radius);
            bench.Evaluator.Evaluate(receivers, exposures[emitter]);
        }
        for (int i = 0; i < receivers.Length; i++)
        {
            for (int emitter = 0; emitter < exposures.Length; emitter++)
                bench.AtCell[emitter] = exposures[emitter][i];
            int at = bench.Positions[i];
            foreach (var (_, sets, leq, worst, lmax) in outputs)
            {
                var levels = sourceSet.Levels(bench.AtCell, sets);
                (leq[at], worst[at], lmax[at]) = ((float)levels.Leq, (float)levels.LeqWorst, (float)levels.Lmax);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOutdoors(Bench bench, int tile, Xy centre, double radius)
    {
        grid.CellsOf(tile, bench.Cells);
        var cells = CollectionsMarshal.AsSpan(bench.Cells);
        Span<bool> isIndoors = stackalloc bool[Curve.Length];
        var point = new Coordinate();
        foreach (var building in model.Scene.Footprints.Near(Planar.Grown(new Envelope(centre.ToCoordinate()), radius)))
        {
            var (box, roof) = (building.Footprint.EnvelopeInternal, model.Scene.Scene.RoofOf(building));
            for (int cell = 0; cell < cells.Length; cell++)
            {
                var place = cells[cell].Place;
                if (isIndoors[cell] || !box.Contains(place.X, place.Y) || model.Scene.Terrain.At(place) + height > roof)
                    continue;
                (point.X, point.Y) = (place.X, place.Y);
                isIndoors[cell] = SimplePointInAreaLocator.Locate(point, building.Footprint) != Location.Exterior;
            }
        }
        bench.Receivers.Clear();
        bench.Positions.Clear();
        for (int step = 0; step < cells.Length; step++)
        {
            int cell = cells.Length == Curve.Length ? Curve[step] : step;
            if (isIndoors[cell])
                continue;
            bench.Positions.Add(cells[cell].Position);
            bench.Receivers.Add(model.Place(cells[cell].Place, height));
        }
    }

    private sealed record Output(string Phase, MachineSource[][] Sets, float[] Leq, float[] Worst, float[] Lmax);

    /// <summary>One thread's working space.</summary>
    private sealed class Bench(SourceEvaluator evaluator, int emitters)
    {
        public SourceEvaluator Evaluator { get; } = evaluator;

        public List<(int Position, Xy Place)> Cells { get; } = [];

        public List<int> Positions { get; } = [];

        public List<Endpoint> Receivers { get; } = [];

        /// <summary>By emitter, then by receiver.</summary>
        public SourceTransfer[][] Exposures { get; } =
        [.. Enumerable.Range(0, emitters).Select(_ => new SourceTransfer[Curve.Length])];

        public SourceTransfer[] AtCell { get; } = new SourceTransfer[emitters];
    }
}
