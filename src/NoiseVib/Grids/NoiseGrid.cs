using System.Runtime.InteropServices;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Shape.Fractal;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Spatial;

namespace NoiseVib.Grids;

/// <summary>The three noise metrics at every outdoor cell, for phases that have one scene, in one pass.</summary>
internal sealed class NoiseGrid
{
    /// <summary>A whole tile's cells along a Hilbert curve, so that any sixteen in a row lie close together.</summary>
    private static readonly int[] Curve = Array.ConvertAll([.. Enumerable.Range(0, CellGrid.TileSide * CellGrid.TileSide)], step =>
        HilbertCode.Decode(int.Log2(CellGrid.TileSide), step) is var cell ? (int)cell.Y * CellGrid.TileSide + (int)cell.X : 0);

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
        var receivers = CollectionsMarshal.AsSpan(bench.Receivers);
        var exposures = bench.Exposures;
        for (int emitter = 0; emitter < exposures.Length; emitter++)
        {
            bench.Listener.Focus(roster.Emitters[emitter], centre, radius);
            bench.Listener.Hear(receivers, exposures[emitter]);
        }
        for (int i = 0; i < receivers.Length; i++)
        {
            for (int emitter = 0; emitter < exposures.Length; emitter++)
                bench.AtCell[emitter] = exposures[emitter][i];
            int at = bench.Positions[i];
            foreach (var (voices, leq, worst, lmax) in outputs)
            {
                var levels = roster.Levels(bench.AtCell, voices);
                (leq[at], worst[at], lmax[at]) = ((float)levels.Leq, (float)levels.LeqWorst, (float)levels.Lmax);
            }
        }
    }

    private void FindOutdoors(Bench bench, int tile, Xy centre, double radius)
    {
        grid.CellsOf(tile, bench.Cells);
        bench.Receivers.Clear();
        bench.Positions.Clear();
        (Geometry Footprint, Envelope Box, double Roof)[] near = [.. model.Scene.Footprints.Near(Planar.Grown(new Envelope(centre.ToCoordinate()), radius))
            .Select(building => (building.Footprint, building.Footprint.EnvelopeInternal, model.Scene.Scene.RoofOf(building)))];
        var point = new Coordinate();
        foreach (int cell in bench.Cells.Count == Curve.Length ? Curve : [.. Enumerable.Range(0, bench.Cells.Count)])
        {
            var (position, place) = bench.Cells[cell];
            (point.X, point.Y) = (place.X, place.Y);
            double z = model.Scene.Terrain.At(place) + height;
            bool indoors = false;
            foreach (var (footprint, box, roof) in near)
                indoors = indoors || (z <= roof && box.Contains(place.X, place.Y) && SimplePointInAreaLocator.Locate(point, footprint) != Location.Exterior);
            if (indoors)
                continue;
            bench.Positions.Add(position);
            bench.Receivers.Add(model.Place(place, height));
        }
    }

    /// <summary>One thread's working space.</summary>
    private sealed class Bench(Listener listener, int emitters)
    {
        public Listener Listener { get; } = listener;

        public List<(int Position, Xy Place)> Cells { get; } = [];

        public List<int> Positions { get; } = [];

        public List<Endpoint> Receivers { get; } = [];

        /// <summary>By emitter, then by receiver.</summary>
        public Exposure[][] Exposures { get; } = [.. Enumerable.Range(0, emitters).Select(_ => new Exposure[Curve.Length])];

        public Exposure[] AtCell { get; } = new Exposure[emitters];
    }
}
