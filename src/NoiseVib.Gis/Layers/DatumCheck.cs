using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// Where PROJ knows no shift between two datums, it takes them to be the same and says nothing. That "ballpark" can be
/// some hundreds of metres out.
/// </summary>
internal sealed class DatumCheck(DiagnosticLog notes)
{
    /// <summary>In metres. EPSG rates even the shift from NAD83 to WGS84 at 4 m.</summary>
    private const double GoodAccuracy = 5;

    private readonly Dictionary<(string From, string To), Shift> shifts = [];

    private enum Shift
    {
        Good,
        Rough,
        Unknown,
    }

    /// <summary>Says if a file's place in the project's CRS is in doubt. The point is one of the file's own.</summary>
    public void Report(string name, Crs from, Crs to, Xy point)
    {
        var shift = Find(from, to, point);
        string unknown =
            $"{name} is in {from.Name} and the project in {to.Name}, and no shift between their datums is known here";
        if (shift == Shift.Rough)
            notes.Notice(
                $"{name}: the datum shift from {from.Name} to {to.Name} may be more than {GoodAccuracy} m out. "
                    + "For a better one, install PROJ's grids."
            );
        else if (shift == Shift.Unknown && from.IsOnModernEllipsoid && to.IsOnModernEllipsoid)
            notes.Notice($"{unknown}. They are taken to be the same, which is usually right to 2 m.");
        else if (shift == Shift.Unknown)
            notes.Warn(
                $"{unknown}, so it may lie 100 m or more out of place. "
                    + "Give both CRSs by their EPSG codes, or add +towgs84 to a PROJ string."
            );
    }

    /// <summary>Says if the longitudes and latitudes of the results are in doubt.</summary>
    public void ReportResults(Crs project, Xy point)
    {
        if (!project.IsOnModernEllipsoid && Find(project, Crs.Wgs84, point) == Shift.Unknown)
            notes.Notice(
                $"No shift is known from the datum of {project.Name} to WGS84, so longitudes, latitudes and web maps "
                    + "may be 100 m or more out of place. Levels are not affected."
            );
    }

    private static Shift Measure(Crs from, Crs to, Xy point)
    {
        bool Works(double? accuracy)
        {
            using var transformation = Transformation.WithKnownShift(from, to, accuracy);
            return !double.IsNaN(transformation.Apply([point])[0].X);
        }

        if (Works(GoodAccuracy))
            return Shift.Good;
        if (!Works(null))
            return Shift.Unknown;
        // A shift that is written into a CRS has no rating.
        return from.Code.Length > 0 && to.Code.Length > 0 ? Shift.Rough : Shift.Good;
    }

    private Shift Find(Crs from, Crs to, Xy point)
    {
        // The usual case, which is worth sparing PROJ's search.
        bool areModern = new[] { from, to }.All(crs => crs is { IsOnModernEllipsoid: true, Code.Length: > 0 });
        if (from == to || areModern || from.HasDatumOf(to))
            return Shift.Good;
        if (!shifts.TryGetValue((from.Wkt, to.Wkt), out var shift))
            shifts[(from.Wkt, to.Wkt)] = shift = Measure(from, to, point);
        return shift;
    }
}
