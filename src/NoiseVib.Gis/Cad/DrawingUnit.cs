namespace NoiseVib.Gis.Cad;

/// <summary>A unit that plans are drawn in.</summary>
/// <param name="Metres">Its size.</param>
/// <param name="Name">In the plural, for messages.</param>
/// <param name="Symbol">As <c>drawing_unit</c> takes it.</param>
internal sealed record DrawingUnit(double Metres, string Name, string Symbol)
{
    /// <summary>The foot and the US survey foot differ by less than this share, and CAD calls both feet.</summary>
    private const double SameUnitTolerance = 1e-5;

    public static DrawingUnit Metre { get; } = new(1, "metres", "m");

    public static DrawingUnit Centimetre { get; } = new(0.01, "centimetres", "cm");

    public static DrawingUnit Millimetre { get; } = new(0.001, "millimetres", "mm");

    public static DrawingUnit Foot { get; } = new(0.3048, "feet", "ft");

    public static DrawingUnit Inch { get; } = new(0.0254, "inches", "in");

    public static IReadOnlyList<DrawingUnit> Usual { get; } = [Metre, Foot, Millimetre, Inch, Centimetre];

    /// <summary>CAD's templates are marked so, and many who draw in feet or metres never change the mark.</summary>
    public bool IsTemplateDefault => this == Inch || this == Millimetre;

    /// <summary>
    /// By the codes of the header's <c>$INSUNITS</c>; null for none, or one that no plan is drawn in.
    /// </summary>
    public static DrawingUnit? FromInsunits(string? code) =>
        code switch
        {
            "1" => Inch,
            "2" => Foot,
            "4" => Millimetre,
            "5" => Centimetre,
            "6" => Metre,
            "7" => new(1000, "kilometres", "km"),
            "10" => new(0.9144, "yards", "yd"),
            "14" => new(0.1, "decimetres", "dm"),
            "21" => new(1200.0 / 3937, "US survey feet", "usft"),
            _ => null,
        };

    public static DrawingUnit OfSize(double metres) =>
        Usual.FirstOrDefault(unit => unit.IsAbout(metres)) is { } usual
            ? usual with
            {
                Metres = metres,
            }
            : new DrawingUnit(metres, $"units of {metres:0.#####} m", "m");

    public bool IsAbout(double metres) => Math.Abs(Metres / metres - 1) < SameUnitTolerance;
}
