using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Spatial;

namespace NoiseVib.Grids;

/// <summary>The three noise metrics at every outdoor cell, for phases that have one scene, in one pass.</summary>
internal sealed class NoiseGrid
{
    /// <summary>From this many cells, a fixed source repays an index of its own.</summary>
    private const int CellsForFans = 10_000;

    private readonly NoiseModel model;
    private readonly CellGrid grid;
    private readonly double height;
    private readonly Roster roster;
    private readonly (Voice[] Voices, float[] Leq, float[] Worst, float[] Lmax)[] outputs;

    private NoiseGrid(NoiseModel model, IReadOnlyList<Phase> phases, CellGrid grid, double height)
    {
        (this.model, this.grid, this.height) = (model, grid, height);
        roster = new Roster(model, phases.SelectMany(phase => phase.Machines));
        outputs = [.. phases.Select(phase => (roster.VoicesOf(phase.Machines), grid.NewRaster(), grid.NewRaster(), grid.NewRaster()))];
    }

    /// <summary>The rasters, and how many source-receiver pairs they took.</summary>
    public static (List<Raster> Rasters, long Pairs) Compute(NoiseModel model, IReadOnlyList<Phase> phases, CellGrid grid, double height, Workers workers)
    {
        var run = new NoiseGrid(model, phases, grid, height);
        if (grid.Columns * grid.Rows >= CellsForFans)
            (workers with { Progress = null }).Run(run.roster.Emitters.Length, () => 0, (_, i) => run.roster.Emitters[i].Expect(grid.Bounds, model.Scene));
        var benches = workers.Run(grid.TileCount, () => new Bench(model.NewListener(), run.roster.Emitters.Length), run.ComputeTile);
        List<Raster> rasters = [.. phases.Zip(run.outputs).SelectMany(pair => new Raster[]
        {
            new(pair.First.Name, Metric.Leq, grid, pair.Second.Leq),
            new(pair.First.Name, Metric.LeqWorst, grid, pair.Second.Worst),
            new(pair.First.Name, Metric.Lmax, grid, pair.Second.Lmax),
        })];
        return (rasters, benches.Sum(bench => bench.Listener.Pairs));
    }

    private void ComputeTile(Bench bench, int tile)
    {
        var (centre, radius) = grid.DiscOf(tile);
        FindOutdoors(bench, tile, centre, radius);
        int emitters = roster.Emitters.Length;
        for (int emitter = 0; emitter < emitters; emitter++)
        {
            bench.Listener.Focus(roster.Emitters[emitter], centre, radius);
            for (int i = 0; i < bench.Receivers.Count; i++)
                bench.Exposures[i * emitters + emitter] = bench.Listener.Hear(bench.Receivers[i].At);
        }
        for (int i = 0; i < bench.Receivers.Count; i++)
        {
            int at = bench.Receivers[i].Position;
            foreach (var (voices, leq, worst, lmax) in outputs)
            {
                var levels = roster.Levels(bench.Exposures.AsSpan(i * emitters, emitters), voices);
                (leq[at], worst[at], lmax[at]) = ((float)levels.Leq, (float)levels.LeqWorst, (float)levels.Lmax);
            }
        }
    }

    private void FindOutdoors(Bench bench, int tile, Xy centre, double radius)
    {
        grid.CellsOf(tile, bench.Cells);
        bench.Receivers.Clear();
        (Geometry Footprint, Envelope Box, double Roof)[] near = [.. model.Scene.Footprints.Near(Planar.Grown(new Envelope(centre.ToCoordinate()), radius))
            .Select(building => (building.Footprint, building.Footprint.EnvelopeInternal, model.Scene.Scene.RoofOf(building)))];
        var point = new Coordinate();
        foreach (var (position, place) in bench.Cells)
        {
            (point.X, point.Y) = (place.X, place.Y);
            double z = model.Scene.Terrain.At(place) + height;
            bool indoors = false;
            foreach (var (footprint, box, roof) in near)
                indoors = indoors || (z <= roof && box.Contains(place.X, place.Y) && SimplePointInAreaLocator.Locate(point, footprint) != Location.Exterior);
            if (!indoors)
                bench.Receivers.Add((position, model.Place(place, height)));
        }
    }

    /// <summary>One thread's working space.</summary>
    private sealed class Bench(Listener listener, int emitters)
    {
        public Listener Listener { get; } = listener;

        public List<(int Position, Xy Place)> Cells { get; } = [];

        public List<(int Position, Endpoint At)> Receivers { get; } = [];

        public Exposure[] Exposures { get; } = new Exposure[CellGrid.TileSide * CellGrid.TileSide * emitters];
    }
}
