using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Projects.Reading;

/// <summary>
/// Reads <c>place</c>: the shift, rotation and scale that take two points of a plan to where they lie.
/// They are found on the ground, so the CRS may be in degrees. Any further points are checks.
/// </summary>
internal sealed partial class PlanPlacement
{
    private const string Example =
        "place: [{from: [0, 0], to: [585000, 4511000]}, {from: [80, 0], to: [585064, 4511048]}]";

    /// <summary>Points that are picked off a map give a scale about this near the true one.</summary>
    private const double ScaleTolerance = 0.02;

    /// <summary>In metres: how far a further point may be from where the first two put it.</summary>
    private const double MaxMiss = 1;

    private readonly Node node;
    private readonly Crs? crs;
    private readonly UnitSystem units;
    private readonly Georeference ground;
    private readonly Xy[] from;

    /// <summary>In metres on the ground.</summary>
    private readonly Xy[] to;

    /// <summary>Its magnitude is the metres in a unit of the plan, and its phase the rotation.</summary>
    private readonly Complex factor;

    public PlanPlacement(Node node, Crs? crs, UnitSystem units)
    {
        (this.node, this.crs, this.units) = (node, crs, units);
        if (node.Items.Count < 2 || !node.Items.All(item => item.IsMapping))
            throw node.Mistake($"this needs two points of the plan, and where each lies, as in {Example}.");
        from = [.. node.Items.Select(item => ReadPoint(item.Allow("from", "to").Require("from", "[0, 0]")))];
        Xy[] typed = [.. node.Items.Select(item => ReadPoint(item.Require("to", "[585000, 4511000]")))];
        ground = crs is null ? Georeference.Local(typed[0], units) : GroundAt(typed, crs);
        to = ground.ToFrame(typed, crs);
        factor = AsComplex(to[1] - to[0]) / AsComplex(from[1] - from[0]);
        if (!Complex.IsFinite(factor) || factor == Complex.Zero)
            throw node.Mistake(
                "the two points must differ, in the plan and on the ground. Pick two that lie far apart."
            );
        Unit = DrawingUnit.Usual.FirstOrDefault(Fits);
    }

    /// <summary>The unit that the scale shows the plan to be in; null if it is no unit's.</summary>
    public DrawingUnit? Unit { get; }

    public Xy[] Apply(Xy[] points) => ground.FromFrame(Array.ConvertAll(points, ToGround), crs);

    public void Report(string name, DrawingUnit? stated, DiagnosticLog notes)
    {
        double degrees = Math.Round(double.RadiansToDegrees(RotationInCrs()), 2);
        string turn =
            degrees == 0
                ? "not rotated"
                : $"rotated {Math.Abs(degrees)}° {(degrees > 0 ? "anticlockwise" : "clockwise")}";
        string scale = $"{factor.Magnitude / units.MetresPerUnit:0.0###} {units.LengthUnit}";
        string found = $"{name} is placed by two points: it is {turn}, and at its scale one unit is {scale}";
        const string Advice = "Check the points: one that is wrong stretches the whole plan.";
        if (stated is not null && !Fits(stated))
            notes.Warn($"{found}, but \"drawing_unit\" says {stated.Name}. {Advice}");
        else if ((stated ?? Unit) is { } unit)
            notes.Notice($"{found}, so it is drawn in {unit.Name}.");
        else
            notes.Warn($"{found}, which is no unit that plans are drawn in. {Advice}");

        for (int i = 2; i < from.Length; i++)
        {
            double miss = (ToGround(from[i]) - to[i]).Length;
            if (miss > MaxMiss)
                notes.Warn(
                    node.Describe(
                        $"point {i + 1} is {units.Show(Length.FromMetres(Math.Round(miss, 1)))} from where the first "
                            + $"two put it. {Advice}"
                    )
                );
        }
    }

    private static Complex AsComplex(Xy point) => new(point.X, point.Y);

    /// <summary>As [x, y], {x: , y: }, "x y" or "POINT (x y)".</summary>
    private static Xy ReadPoint(Node point)
    {
        string text =
            point.IsList ? string.Join(' ', point.Items.Select(item => item.Text))
            : point.IsText ? point.Text
            : point["wkt"] is null ? $"{point.Allow("x", "y").Require("x", "0").Text} {point.Require("y", "0").Text}"
            : point.Allow("wkt").Entries["wkt"].Text;
        var match = TwoNumbers().Match(text);
        double Number(int group) =>
            double.TryParse(
                match.Groups[group].Value,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            ) && double.IsFinite(value)
                ? value
                : throw point.Mistake($"\"{text}\" is not a point. Write x then y, as in [120.5, 40].");
        return new Xy(Number(1), Number(2));
    }

    [GeneratedRegex(@"^\s*(?:POINT\s*)?\(?\s*([^\s,()]+)[\s,]+([^\s,()]+)\s*\)?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex TwoNumbers();

    private Georeference GroundAt(Xy[] typed, Crs target)
    {
        using var toLonLat = Transformation.Between(target, Crs.Wgs84);
        if (!toLonLat.Apply(typed).All(lonLat => Math.Abs(lonLat.X) <= 360 && Math.Abs(lonLat.Y) < 90))
            throw node.Mistake(
                $"\"to\" must be in {target.Name}, with x (or longitude) first. "
                    + "If the points are in another CRS, give the layer that one as its \"crs\"."
            );
        return Georeference.At(typed[0], target);
    }

    private bool Fits(DrawingUnit unit) => Math.Abs(factor.Magnitude / unit.Metres - 1) <= ScaleTolerance;

    /// <summary>From the grid's north, as the user would measure it; in degrees of latitude, from true north.</summary>
    private double RotationInCrs()
    {
        if (crs is not { IsProjected: true })
            return factor.Phase;
        var ends = Apply(from[..2]);
        return (AsComplex(ends[1] - ends[0]) / AsComplex(from[1] - from[0])).Phase;
    }

    private Xy ToGround(Xy point)
    {
        var offset = AsComplex(point - from[0]) * factor;
        return to[0] + new Xy(offset.Real, offset.Imaginary);
    }
}
