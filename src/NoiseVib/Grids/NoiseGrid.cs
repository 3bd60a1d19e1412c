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
    private const int CellsPerTile = CellGrid.TileSide * CellGrid.TileSide;

    /// <summary>A whole tile's cells along a Hilbert curve, so that any sixteen in a row lie close together.</summary>
    private static readonly int[] HilbertOrder = BuildHilbertOrder();

    private readonly NoiseModel model;
    private readonly CellGrid grid;
    private readonly double height;
    private readonly SourceSet sourceSet;
    private readonly PhaseRasters[] outputs;

    private NoiseGrid(NoiseModel model, IReadOnlyList<Phase> phases, CellGrid grid, double height)
    {
        this.model = model;
        this.grid = grid;
        this.height = height;
        sourceSet = new SourceSet(model, phases.SelectMany(phase => phase.Machines));
        outputs = [.. phases.Select(phase => new PhaseRasters(phase.Name, sourceSet.SetsOf(phase), grid))];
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
        var noiseGrid = new NoiseGrid(model, phases, grid, height);
        TileBuffers NewBuffers() => new(model.CreateEvaluator(), noiseGrid.sourceSet.Emitters.Length);
        var threads = workers.Run(grid.TileCount, NewBuffers, noiseGrid.ComputeTile);
        List<Raster> rasters = [.. noiseGrid.outputs.SelectMany(output => output.ToRasters())];
        return (rasters, threads.Sum(buffers => buffers.Evaluator.Pairs));
    }

    private static int[] BuildHilbertOrder()
    {
        int[] cells = new int[CellsPerTile];
        for (int step = 0; step < cells.Length; step++)
        {
            var cell = HilbertCode.Decode(int.Log2(CellGrid.TileSide), step);
            cells[step] = (int)cell.Y * CellGrid.TileSide + (int)cell.X;
        }
        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeTile(TileBuffers buffers, int tile)
    {
        var (centre, radius) = grid.DiscOf(tile);
        grid.CellsOf(tile, buffers.Cells);
        PlaceOutdoorReceivers(buffers, centre, radius);
        var receivers = CollectionsMarshal.AsSpan(buffers.Receivers);
        var transfers = buffers.Transfers;
        for (int emitter = 0; emitter < transfers.Length; emitter++)
        {
            buffers.Evaluator.Focus(sourceSet.Emitters[emitter], centre, radius);
            buffers.Evaluator.Evaluate(receivers, transfers[emitter]);
        }
        for (int receiver = 0; receiver < receivers.Length; receiver++)
        {
            for (int emitter = 0; emitter < transfers.Length; emitter++)
                buffers.TransfersAtCell[emitter] = transfers[emitter][receiver];
            int position = buffers.Positions[receiver];
            foreach (var output in outputs)
                output.Set(position, sourceSet.Levels(buffers.TransfersAtCell, output.ConcurrentSets));
        }
    }

    /// <summary>Puts a receiver at each cell of the tile that is not under a roof.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceOutdoorReceivers(TileBuffers buffers, Xy centre, double radius)
    {
        var scene = model.Scene;
        var cells = CollectionsMarshal.AsSpan(buffers.Cells);
        Span<bool> isIndoors = stackalloc bool[CellsPerTile];
        var point = new Coordinate();
        foreach (var building in scene.Footprints.Near(Planar.Grown(new Envelope(centre.ToCoordinate()), radius)))
        {
            var box = building.Footprint.EnvelopeInternal;
            double roof = scene.Scene.RoofOf(building);
            for (int cell = 0; cell < cells.Length; cell++)
            {
                var place = cells[cell].Place;
                if (isIndoors[cell] || !box.Contains(place.X, place.Y) || scene.Terrain.At(place) + height > roof)
                    continue;
                point.X = place.X;
                point.Y = place.Y;
                isIndoors[cell] = SimplePointInAreaLocator.Locate(point, building.Footprint) != Location.Exterior;
            }
        }

        buffers.Receivers.Clear();
        buffers.Positions.Clear();
        bool isWholeTile = cells.Length == CellsPerTile;
        for (int step = 0; step < cells.Length; step++)
        {
            int cell = isWholeTile ? HilbertOrder[step] : step;
            if (isIndoors[cell])
                continue;
            buffers.Positions.Add(cells[cell].Position);
            buffers.Receivers.Add(model.EndpointAt(cells[cell].Place, height));
        }
    }

    private sealed class PhaseRasters(string phase, MachineSource[][] concurrentSets, CellGrid grid)
    {
        private readonly float[] leq = grid.NewRaster();
        private readonly float[] leqWorst = grid.NewRaster();
        private readonly float[] lmax = grid.NewRaster();

        public MachineSource[][] ConcurrentSets => concurrentSets;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Set(int position, NoiseLevels levels)
        {
            leq[position] = (float)levels.Leq;
            leqWorst[position] = (float)levels.LeqWorst;
            lmax[position] = (float)levels.Lmax;
        }

        public Raster[] ToRasters() =>
            [
                new(phase, Metric.Leq, grid, leq),
                new(phase, Metric.LeqWorst, grid, leqWorst),
                new(phase, Metric.Lmax, grid, lmax),
            ];
    }

    /// <summary>One thread's working space.</summary>
    private sealed class TileBuffers(SourceEvaluator evaluator, int emitters)
    {
        public SourceEvaluator Evaluator { get; } = evaluator;

        public List<(int Position, Xy Place)> Cells { get; } = [];

        public List<Endpoint> Receivers { get; } = [];

        /// <summary>Each receiver's position in a raster.</summary>
        public List<int> Positions { get; } = [];

        /// <summary>By emitter, then by receiver.</summary>
        public SourceTransfer[][] Transfers { get; } =
        [.. Enumerable.Range(0, emitters).Select(_ => new SourceTransfer[CellsPerTile])];

        public SourceTransfer[] TransfersAtCell { get; } = new SourceTransfer[emitters];
    }
}
