using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Gis.Cad;

/// <summary>How a drawing comes out if it is read in one unit. Lengths are in metres.</summary>
/// <param name="Unit">The unit that is tried.</param>
/// <param name="Units">The project's, for messages.</param>
internal sealed record UnitTrial(DrawingUnit Unit, UnitSystem Units)
{
    /// <summary>What shields or hears the work lies within about this distance of it.</summary>
    private const double NearDistance = 1000;

    /// <summary>From a shed to a warehouse; no district's middling building is outside the wider ranges.</summary>
    private static readonly Sizes OfBuildings = new(Usual: (4.5, 80), Believable: (2, 150), Possible: (0.2, 1000));

    /// <summary>From a small lot to a long corridor.</summary>
    private static readonly Sizes OfPlans = new(Usual: (12, 5000), Believable: (2, 100_000), Possible: (0.1, 1e7));

    /// <summary>
    /// The side of a square as large as the median footprint, or else the width of the whole drawing.
    /// </summary>
    public double? Size { get; init; }

    public bool IsSizeOfBuildings { get; init; }

    /// <summary>The distance to each other layer of the project; empty if it has none.</summary>
    public double[] Gaps { get; init; } = [];

    /// <summary>Whether it lies in the area that the CRS was made for.</summary>
    public bool IsInCrs { get; init; } = true;

    public bool Lands => Gaps.Length > 0 ? Gaps.Min() <= InputLimits.MaxDistanceFromWork : IsInCrs;

    public bool IsNear => Gaps.Length == 0 || Gaps.Min() <= NearDistance;

    public double MeanGap => Gaps.Length == 0 ? 0 : Gaps.Average();

    public bool IsUsual => IsWithin(Ranges.Usual);

    public bool IsBelievable => IsWithin(Ranges.Believable);

    public bool IsAbsurd => !IsWithin(Ranges.Possible);

    /// <summary>Landing on the project counts most, then a believable size, then lying near.</summary>
    public int Rank => (Lands ? 4 : 0) + (IsBelievable ? 2 : 0) + (IsNear ? 1 : 0);

    /// <summary>How far its size is from the middle of the usual range, as a logarithm.</summary>
    public double Oddness =>
        Size is { } size ? Math.Abs(Math.Log(size / Math.Sqrt(Ranges.Usual.Min * Ranges.Usual.Max))) : 0;

    public string SizeText => $"{(IsSizeOfBuildings ? "a typical building" : "it")} would be {Show(Size ?? 0)} across";

    public string Fault => Lands ? SizeText : PlaceText;

    private string PlaceText =>
        Gaps.Length > 0 && double.IsFinite(Gaps.Min())
            ? $"it would lie {Gaps.Min() / 1000:N0} km from the rest of the project"
            : "it would lie outside the area of its CRS";

    private Sizes Ranges => IsSizeOfBuildings ? OfBuildings : OfPlans;

    /// <summary>What makes this reading worse than one of a higher rank.</summary>
    public string FaultBeside(UnitTrial better) =>
        Lands == better.Lands && IsBelievable != better.IsBelievable ? SizeText : PlaceText;

    private string Show(double metres) => $"{metres / Units.MetresPerUnit:#,0.##} {Units.LengthUnit}";

    private bool IsWithin((double Min, double Max) range) =>
        Size is not { } size || (size >= range.Min && size <= range.Max);

    private sealed record Sizes(
        (double Min, double Max) Usual,
        (double Min, double Max) Believable,
        (double Min, double Max) Possible
    );
}
