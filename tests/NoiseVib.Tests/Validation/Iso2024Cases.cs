namespace NoiseVib.Tests.Validation;

/// <summary>Cases of ISO/TR 17534-3 by the edition of 2024. The figures are engine-iso's, not ISO's own.</summary>
internal sealed class Iso2024Cases : CaseTable
{
    private static readonly double[] T08 = [9.39, 15.57, 21.12, 26.07, 27.81, 27.57, 22.25, 7.03, 32.85];

    protected override IEnumerable<Case> Compute()
    {
        static Figure[] Run(string id, params double[] expected) =>
            (IsoCases.Standard.Single(each => each.Id == id) with { Method = "iso9613-2024", Expected = expected }).Run(
                point => point
            );
        string[] names = ["63 Hz", "125 Hz", "250 Hz", "500 Hz", "1 kHz", "2 kHz", "4 kHz", "8 kHz", "total"];
        return
        [
            new("T01, total", Run("T01", 44.29)),
            new("T02, total", Run("T02", 41.53)),
            .. names.Zip(Run("T08", T08), (name, figure) => new Case($"T08, {name}", figure)),
            new("T09, total", Run("T09", 33.21)),
            new("T10, total", Run("T10", 29.41)),
        ];
    }
}
