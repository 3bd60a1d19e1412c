using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Contours;

/// <summary>Finds the steps of a set's rings. Each step lies in one square between four cells' centres, so the grid is their index.</summary>
internal sealed class ContourIndex
{
    private readonly ContourInput surface;
    private readonly Xy shift;
    private readonly Dictionary<long, int> lastInSquare = [];
    private readonly List<(int Ring, int Step, int Earlier)> steps = [];

    /// <param name="set">The contours.</param>
    /// <param name="shift">How far they are all moved.</param>
    public ContourIndex(ContourSet set, Xy shift)
    {
        (surface, this.shift) = (set.Surface, shift);
        Rings =
        [
            .. set.Rings.SelectMany(
                (rings, level) =>
                    rings.Select(ring =>
                        (
                            level,
                            shift == default
                                ? ring.Coordinates
                                : Array.ConvertAll(ring.Coordinates, point => (Xy.Of(point) + shift).ToCoordinate())
                        )
                    )
            ),
        ];
        for (int ring = 0; ring < Rings.Length; ring++)
        {
            var points = Rings[ring].Points;
            for (int step = 0; step + 1 < points.Length; step++)
            {
                var cell = ToCell(Xy.Of(points[step]).Towards(Xy.Of(points[step + 1]), 0.5));
                ref int last = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    lastInSquare,
                    Key(Floor(cell.X), Floor(cell.Y)),
                    out bool isKnown
                );
                steps.Add((ring, step, isKnown ? last : -1));
                last = steps.Count - 1;
            }
        }
    }

    public (int Level, Coordinate[] Points)[] Rings { get; }

    /// <summary>Fills a list with the steps in the squares that a segment passes through or grazes.</summary>
    public void Along(Xy from, Xy to, List<(int Ring, int Step)> found)
    {
        const double Graze = 0.001;
        found.Clear();
        var (a, b) = from.X <= to.X ? (ToCell(from), ToCell(to)) : (ToCell(to), ToCell(from));
        double RowAt(double column) =>
            column <= a.X ? a.Y
            : column >= b.X ? b.Y
            : a.Y + (b.Y - a.Y) * (column - a.X) / (b.X - a.X);
        for (int column = Floor(a.X - Graze); column <= b.X + Graze; column++)
        {
            var (enters, leaves) = (RowAt(column - 2 * Graze), RowAt(column + 1 + 2 * Graze));
            for (int row = Floor(Math.Min(enters, leaves) - Graze); row <= Math.Max(enters, leaves) + Graze; row++)
            {
                for (int i = LastIn(column, row); i >= 0; i = steps[i].Earlier)
                    found.Add((steps[i].Ring, steps[i].Step));
            }
        }
    }

    /// <summary>The highest level that a point is inside of, or -1: that of its square's corner, and of the steps between the two.</summary>
    public int BandAt(Xy point)
    {
        var cell = ToCell(point);
        var (column, row) = (Floor(cell.X), Floor(cell.Y));
        var (corner, value) = (surface.ToPlace(new(column, row)) + shift, surface.At(column, row));
        int band = Array.FindLastIndex(surface.Levels, level => value >= level);
        for (int i = LastIn(column, row); i >= 0; i = steps[i].Earlier)
        {
            var points = Rings[steps[i].Ring].Points;
            var (a, b) = (Xy.Of(points[steps[i].Step]), Xy.Of(points[steps[i].Step + 1]));
            band += ((b - a).Cross(point - a) > 0 ? 1 : 0) - ((b - a).Cross(corner - a) > 0 ? 1 : 0);
        }
        return band;
    }

    private static int Floor(double value) => (int)Math.Floor(value);

    private long Key(int column, int row) => row * (surface.Grid.Columns + 8L) + column;

    private int LastIn(int column, int row) => lastInSquare.TryGetValue(Key(column, row), out int last) ? last : -1;

    private Xy ToCell(Xy place) => surface.ToCell(place - shift);
}
