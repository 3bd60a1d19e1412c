using NetTopologySuite.Geometries;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Grids;
using NoiseVib.Projects.Reading;
using NoiseVib.Rasters;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Projects.Settings;

/// <summary>Reads <c>grid</c> and <c>contours</c>, and lays the grid out in the result CRS.</summary>
internal static class GridReader
{
    /// <summary>With no cell given, the finest round one is taken that makes no more cells than this.</summary>
    private const int TargetCellCount = 160_000;

    /// <summary>The search for a cell size stops at the first that is over this many metres.</summary>
    private const double CoarseCell = 300;

    /// <summary>The share of a cell that rounding may add to a box before it takes another column or row.</summary>
    private const double CellTolerance = 1e-6;

    /// <summary>In the project's units.</summary>
    private static readonly double[] RoundCells = [1, 2, 2.5, 4, 5, 8, 10, 15, 20, 25, 40, 50, 100, 200, 500, 1000];

    public static IReadOnlyList<string> Keys { get; } = ["cell", "height", "margin", "extent"];

    public static IReadOnlyList<string> ContourKeys { get; } = ["noise", .. Metric.All.Select(metric => metric.Name)];

    public static GridSettings ReadSettings(Node root, ReadContext context)
    {
        var node = context.Section(root["grid"], Keys);
        context.Mistakes.Try(() => node?.OneOf("margin", "extent"));
        return new GridSettings
        {
            Cell = context.Length(node?["cell"], minMetres: 0.001, maxMetres: 1000),
            Height = context.Length(node?["height"], minMetres: 0, maxMetres: 1000) ?? new GridSettings().Height,
            Margin = context.Length(node?["margin"], minMetres: 0, maxMetres: 20_000),
            Extent = context.Mistakes.Try(() => ReadExtent(node?["extent"], context), null),
            Contours = context.Mistakes.Try(() => ReadContours(root["contours"], context.Units), []),
        };
    }

    public static CellGrid LayOut(Node node, Study study, Georeference georeference)
    {
        var settings = study.Grid;
        bool followsWork = settings.Extent is null;
        double margin = followsWork ? (settings.Margin ?? ContourLevels.FittedMargin(study)).Metres : 0;
        double marginInUnits = margin / georeference.MetresPerUnit;
        var box = settings.Extent ?? Planar.Grown(georeference.ToResult(study.Work).EnvelopeInternal, marginInUnits);
        double cell = ChooseCell(study, box, georeference);

        // An extent's corner is the user's. Otherwise cells fall on round coordinates, so that the rasters of two runs
        // line up.
        var northWest = followsWork
            ? new Xy(Math.Floor(box.MinX / cell) * cell, Math.Ceiling(box.MaxY / cell) * cell)
            : new Xy(box.MinX, box.MaxY);
        double columns = Math.Max(1, Math.Ceiling((box.MaxX - northWest.X) / cell - CellTolerance));
        double rows = Math.Max(1, Math.Ceiling((northWest.Y - box.MinY) / cell - CellTolerance));

        InputException TooManyCells(string detail)
        {
            var size = node["cell"]?.Value ?? study.Units.Show(Length.FromMetres(cell * georeference.MetresPerUnit));
            return (node["cell"] ?? node with { Key = "grid.cell" }).Mistake(
                $"cells of {size} make a grid of {columns:N0} by {rows:N0}, "
                    + $"and the limit is {InputLimits.MaxCells:N0} cells{detail}. "
                    + "Raise grid.cell, or lower grid.margin or grid.extent."
            );
        }

        // A grid holds at least the disc round one point of the work, so most oversized grids are refused before any
        // tile is laid. The comparisons are negated so that NaN is refused too.
        double minCellCount = followsWork ? Math.PI * Math.Pow(marginInUnits / cell, 2) : columns * rows;
        if (!(minCellCount <= InputLimits.MaxCells))
            throw TooManyCells("");
        if (!(columns * rows <= InputLimits.MaxCellsInBox))
            throw TooManyCells($", in a box of {InputLimits.MaxCellsInBox:N0}");
        var grid = new CellGrid(
            northWest,
            cell,
            (int)columns,
            (int)rows,
            points => georeference.ToFrame(points, georeference.ResultCrs),
            followsWork ? (study.Work, margin) : null
        );
        if (grid.CellCount > InputLimits.MaxCells)
            throw TooManyCells(grid.IsWhole ? "" : $", while {grid.CellCount:N0} of these lie along the work");
        if (grid.Bounds.Distance(study.Work.EnvelopeInternal) <= InputLimits.MaxDistanceFromWork)
            return grid;
        throw (node["extent"] ?? node).Mistake(
            "the grid lies far from the work. "
                + "Its extent is [xmin, ymin, xmax, ymax] in the project's CRS, with longitude first."
        );
    }

    /// <summary>In the units of the result CRS.</summary>
    private static double ChooseCell(Study study, Envelope box, Georeference georeference)
    {
        if (study.Grid.Cell is { } given)
            return InResultUnits(given.Metres, georeference);
        return RoundCells
            .Select(size => InResultUnits(size * study.Units.MetresPerUnit, georeference))
            .First(size =>
                box.Area / (size * size) <= TargetCellCount || size * georeference.MetresPerUnit > CoarseCell
            );
    }

    /// <summary>Rounds away the 2 ppm between the survey foot and the international one, so 6 ft stays 6.</summary>
    private static double InResultUnits(double metres, Georeference georeference)
    {
        double exact = metres / georeference.MetresPerUnit;
        double rounded = Math.Round(exact, 3);
        return Math.Abs(rounded - exact) < 1e-5 * exact ? rounded : exact;
    }

    /// <summary>In the result CRS.</summary>
    private static Envelope? ReadExtent(Node? node, ReadContext context)
    {
        if (node is null)
            return null;
        var georeference = context.RequireGeoreference();
        double[] numbers = [.. node.Items.Select(item => item.As(Quantity.Number))];
        if (numbers is not [var west, var south, var east, var north] || west >= east || south >= north)
        {
            string written = string.Join(", ", node.Items.Select(item => item.Text));
            throw node.Mistake(
                $"[{written}] is not a box. Write [xmin, ymin, xmax, ymax], with each minimum under its maximum."
            );
        }
        Xy[] corners = [new(west, south), new(east, south), new(west, north), new(east, north)];
        if (georeference.ResultCrs != georeference.ProjectCrs)
            corners = georeference.FromFrame(
                georeference.ToFrame(corners, georeference.ProjectCrs),
                georeference.ResultCrs
            );
        return new Envelope(corners.Select(corner => corner.ToCoordinate()));
    }

    /// <summary>A bare list is of noise levels.</summary>
    private static Dictionary<Metric, double[]> ReadContours(Node? node, UnitSystem units)
    {
        var contours = new Dictionary<Metric, double[]>();
        if (node is null)
            return contours;
        var noiseLevels = node.IsList ? node : node.Allow(ContourKeys)["noise"];
        foreach (var metric in Metric.All)
        {
            var levels = node[metric.Name] ?? (metric.IsNoise ? noiseLevels : null);
            if (levels is not null)
                contours[metric] = ReadLevels(levels, metric, units);
        }
        return contours;
    }

    private static double[] ReadLevels(Node list, Metric metric, UnitSystem units)
    {
        double Parse(string text) =>
            metric == Metric.Ppv ? Math.Round(units.Of(Quantity.Ppv(text, units)), 9) : Quantity.Decibels(text);

        if (list.Items.Count is 0 or > InputLimits.MaxContours)
            throw list.Mistake($"give from 1 to {InputLimits.MaxContours} levels.");
        return [.. list.Items.Select(item => item.As(Parse)).Distinct().Order()];
    }
}
