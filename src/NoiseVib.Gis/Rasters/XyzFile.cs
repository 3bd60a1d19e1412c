using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// Reads a text file with x, y and an elevation on each line. GDAL's own reader refuses points that are out of order
/// or scattered, as published tiles often are, and makes missing ones zero.
/// </summary>
internal static class XyzFile
{
    /// <summary>A title and a header may stand above the numbers.</summary>
    private const int MaxHeaderLines = 20;

    private const int MaxQuotedLength = 60;

    private static readonly string[][] ColumnNames =
    [
        ["x", "e", "east", "easting", "lon", "long", "longitude"],
        ["y", "n", "north", "northing", "lat", "latitude"],
        ["z", "h", "elev", "elevation", "height", "level", "alt", "altitude"],
    ];

    public readonly record struct Spot(double X, double Y, float Z)
    {
        public Coordinate ToCoordinate() => new CoordinateZ(X, Y, Z);
    }

    public static List<Spot> Read(string path, string name)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        List<Spot> spots = [];
        Header? columns = null;
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            Cancellation.ThrowIfRequested();
            string[] cells = Split(line);
            if (cells.Length == 0 || cells[0].StartsWith('#'))
                continue;
            if (Parse(cells, columns) is { } spot)
                spots.Add(spot);
            else if (spots.Count == 0 && number <= MaxHeaderLines && !cells.All(cell => Number(cell) is not null))
                columns = FindColumns(cells) ?? columns;
            else
                throw new InputException(
                    $"{name}:{number}: \"{TextFile.Tidy(line[..Math.Min(line.Length, MaxQuotedLength)])}\" is not "
                        + "x, y and an elevation. Each line must hold those three numbers, unless a header names "
                        + "the columns x, y and z, and then no cell may be empty."
                );
            if (spots.Count > InputLimits.MaxTerrainNodes)
                throw new InputException(
                    $"{name} has more than {InputLimits.MaxTerrainNodes:N0} points. Save it as a GeoTIFF."
                );
        }
        return spots.Count > 0
            ? spots
            : throw new InputException($"{name} has no lines of x, y and an elevation. Export it again.");
    }

    /// <summary>A comma is a decimal mark where something else parts the numbers.</summary>
    private static string[] Split(string line)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        line = line.Replace("\"", "", StringComparison.Ordinal).TrimEnd('\u001A');
        string[] cells = line.Split([' ', '\t', ';', '|', '\u00A0'], Tidy);
        bool isPartedByCommas =
            cells.Length < 3 || cells.Any(cell => cell.EndsWith(',') || cell.AsSpan().Count(',') > 1);
        return isPartedByCommas ? line.Split([',', ' ', '\t', ';', '|'], Tidy) : cells;
    }

    private static Header? FindColumns(string[] header)
    {
        string[] names =
        [
            .. header.Where(cell => cell[0] is not ('(' or '[')).Select(cell => ColumnHeading.Parse(cell).Name),
        ];
        int[] columns = [.. ColumnNames.Select(known => Array.FindIndex(names, known.Contains))];
        return columns.Contains(-1) ? null : new Header(columns, names.Length);
    }

    /// <summary>With no header, a fourth number could be a point's number before x or an intensity after z.</summary>
    private static Spot? Parse(string[] cells, Header? columns)
    {
        // After an empty cell the others would stand in the wrong columns.
        if (cells.Length < columns?.Width)
            return null;
        if (columns is null && cells.Length > 3 && Number(cells[3]) is not null)
            return null;
        double? At(int axis) =>
            (columns?.Axes[axis] ?? axis) is var column && column < cells.Length ? Number(cells[column]) : null;
        return At(0) is { } x && At(1) is { } y && At(2) is { } z && double.IsFinite(x + y)
            ? new Spot(x, y, (float)z)
            : null;
    }

    private static double? Number(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;

    /// <summary>The columns of x, y and z, and how many there are in all.</summary>
    private sealed record Header(int[] Axes, int Width);
}
