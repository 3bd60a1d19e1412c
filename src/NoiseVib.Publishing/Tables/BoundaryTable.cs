using NoiseVib.Assessment;
using NoiseVib.Gis.Export;
using NoiseVib.Publishing.Output;
using NoiseVib.Spatial;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>boundary.csv</c>: the levels at points along the site's boundary, in each phase.</summary>
internal static class BoundaryTable
{
    public static ResultTable Build(OutputContext run) =>
        new TableBuilder<BoundaryLevels>(run.Study.Units)
            .Text("phase", "Phase", row => row.Phase.Name)
            .Number("point", "Point", row => row.Number)
            .Length("along", "Along the perimeter", row => row.Along)
            .Position(run, "Point", row => Xy.Of(row.Place.Coordinate))
            .Level("leq", "Leq", row => row.Noise?.Leq)
            .Level("leq_worst", "Leq, worst position", row => row.Noise?.LeqWorst)
            .Level("lmax", "Lmax", row => row.Noise?.Lmax)
            .Level("l10", "L10", row => row.Noise?.L10)
            .Ppv("ppv", "PPV", row => row.Vibration?.Ppv)
            .Level("lv", "Lv", row => row.Vibration?.Level, "VdB")
            .PpvNote(row => row.Vibration?.IsOutOfRange)
            .Build(run.Calculation.Boundary);
}
