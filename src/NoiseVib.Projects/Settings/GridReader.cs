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
    private const int UsualCells = 160_000;

    private static readonly double[] RoundCells = [1, 2, 2.5, 4, 5, 8, 10, 15, 20, 25, 40, 50, 100, 200, 500, 1000];

    public static IReadOnlyList<string> Keys { get; } = ["cell", "height", "margin", "extent"];

    public static IReadOnlyList<string> ContourKeys { get; } = ["noise", .. Metric.All.Select(metric => metric.Name)];

    public static GridSettings Settings(Node root, ReadContext context)
    {
        var node = context.Section(root["grid"], Keys);
        context.Mistakes.Try(() => node?.OneOf("margin", "extent"));
        return new GridSettings
        {
            Cell = context.Length(node?["cell"], 0.001, 1000),
            Height = context.Length(node?["height"], 0, 1000) ?? new GridSettings().Height,
            Margin = context.Length(node?["margin"], 0, 20_000),
            Extent = context.Mistakes.Try(
                () =>
                    node?["extent"] is { } extent
                        ? Extent(extent, context.Georeference ?? throw ReadContext.AlreadyReported)
                        : null,
                null
            ),
            Contours = context.Mistakes.Try(() => Contours(root["contours"], context.Units), []),
        };
    }

    public static CellGrid Lay(Node node, Study study, Georeference georeference)
    {
        var settings = study.Grid;
        double margin = settings.Extent is null ? (settings.Margin ?? ContourLevels.FittedMargin(study)).Metres : 0;
        var box = settings.Extent
            ?? Planar.Grown(georeference.ToResult(study.Work).EnvelopeInternal, margin / georeference.MetresPerUnit);
        double InResultUnits(double metres)
        {
            // Six feet are six feet, whether the CRS has the survey foot or the international one.
            double units = metres / georeference.MetresPerUnit,
                round = Math.Round(units, 3);
            return Math.Abs(round - units) < 1e-5 * units ? round : units;
        }
        double cell = settings.Cell is { } given
            ? InResultUnits(given.Metres)
            : RoundCells
                .Select(size => InResultUnits(size * study.Units.MetresPerUnit))
                .First(size => box.Area / (size * size) <= UsualCells || size * georeference.MetresPerUnit > 300);

        // An extent's corner is the user's; otherwise cells fall on round coordinates, so that two runs' rasters line up.
        var northWest = settings.Extent is null
            ? new Xy(Math.Floor(box.MinX / cell) * cell, Math.Ceiling(box.MaxY / cell) * cell)
            : new Xy(box.MinX, box.MaxY);
        double columns = Math.Max(1, Math.Ceiling((box.MaxX - northWest.X) / cell - 1e-6)),
            rows = Math.Max(1, Math.Ceiling((northWest.Y - box.MinY) / cell - 1e-6));
        InputException TooMany(string limit) =>
            new(
                (node["cell"] ?? node with { Key = "grid.cell" }).Describe(
                    $"cells of {node["cell"]?.Value ?? study.Units.Show(Length.FromMetres(cell * georeference.MetresPerUnit))} make a grid of {columns:N0} by {rows:N0}, and the limit is {limit}. Raise grid.cell, or lower grid.margin or grid.extent."
                )
            );
        // The disc round any one point of the work is computed, so most slips show before a tile is laid.
        double least = settings.Extent is null
            ? Math.PI * Math.Pow(margin / georeference.MetresPerUnit / cell, 2)
            : columns * rows;
        if (!(least <= InputLimits.MaxCells))
            throw TooMany($"{InputLimits.MaxCells:N0} cells");
        if (!(columns * rows <= InputLimits.MaxCellsInBox))
            throw TooMany($"{InputLimits.MaxCells:N0} cells, in a box of {InputLimits.MaxCellsInBox:N0}");
        var grid = new CellGrid(
            northWest,
            cell,
            (int)columns,
            (int)rows,
            points => georeference.ToFrame(points, georeference.Result),
            settings.Extent is null ? (study.Work, margin) : null
        );
        if (grid.CellCount > InputLimits.MaxCells)
            throw TooMany(
                $"{InputLimits.MaxCells:N0} cells"
                    + (grid.IsWhole ? "" : $", while {grid.CellCount:N0} of these lie along the work")
            );
        return grid.Bounds.Distance(study.Work.EnvelopeInternal) <= InputLimits.FarApart
            ? grid
            : throw (node["extent"] ?? node).Mistake(
                "the grid lies far from the work. Its extent is [xmin, ymin, xmax, ymax] in the project's CRS, with longitude first."
            );
    }

    private static Envelope Extent(Node node, Georeference georeference)
    {
        if (
            node.Items.Select(item => item.As(Quantity.Number)).ToArray()
                is not [var west, var south, var east, var north]
            || west >= east
            || south >= north
        )
            throw node.Mistake(
                $"[{string.Join(", ", node.Items.Select(item => item.Text))}] is not a box. Write [xmin, ymin, xmax, ymax], with each minimum under its maximum."
            );
        Xy[] corners = [new(west, south), new(east, south), new(west, north), new(east, north)];
        return new Envelope(
            (
                georeference.Result == georeference.Typed
                    ? corners
                    : georeference.FromFrame(georeference.ToFrame(corners, georeference.Typed), georeference.Result)
            ).Select(corner => corner.ToCoordinate())
        );
    }

    /// <summary>A bare list is of noise levels.</summary>
    private static Dictionary<Metric, double[]> Contours(Node? node, UnitSystem units)
    {
        var contours = new Dictionary<Metric, double[]>();
        if (node is { IsList: false })
            node.Allow(ContourKeys);
        foreach (var metric in Metric.All)
        {
            if (
                (
                    node?[metric.Name]
                    ?? (
                        metric.IsNoise
                            ? node is { IsList: true }
                                ? node
                                : node?["noise"]
                            : null
                    )
                )
                is not { } list
            )
                continue;
            if (list.Items.Count is 0 or > InputLimits.MaxContours)
                throw list.Mistake($"give from 1 to {InputLimits.MaxContours} levels.");
            contours[metric] =
            [
                .. list
                    .Items.Select(item =>
                        item.As(text =>
                            metric == Metric.Ppv
                                ? Math.Round(units.Of(Quantity.Ppv(text, units)), 9)
                                : Quantity.Decibels(text)
                        )
                    )
                    .Distinct()
                    .Order(),
            ];
        }
        return contours;
    }
}
