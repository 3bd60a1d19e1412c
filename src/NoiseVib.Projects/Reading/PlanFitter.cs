using NetTopologySuite.Geometries;
using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;
using NoiseVib.Threading;

namespace NoiseVib.Projects.Reading;

/// <summary>
/// Brings a plan into the coordinates of its CRS: by <c>place</c>, by <c>drawing_unit</c>, or in the unit that fits
/// best. What one entry says of a drawing holds for the others that name it, so that its layers stay together.
/// </summary>
internal sealed class PlanFitter(Node root, Crs? projectCrs, ReadContext context)
{
    private const string UnitKey = "drawing_unit";
    private const string PlaceKey = "place";

    private readonly PlanEvidence evidence = new(root, projectCrs, context);
    private readonly Dictionary<(Drawing, double), UnitChoice> choices = [];

    public Layer Fit(Layer layer)
    {
        var source = layer.Source;
        if (layer.Drawing is null && source.Node[UnitKey] is { } misplaced)
            throw misplaced.Mistake($"this is for DXF files, and {source.Name} is not one. Remove it.");
        var crs = projectCrs is null ? null : layer.Crs ?? projectCrs;
        if (Stated(layer, PlaceKey) is { } place)
            return Place(layer, place, crs);
        if (layer.Drawing is not { } drawing)
            return layer;

        var stated = Stated(layer, UnitKey);
        if (crs is { IsGeographic: true })
            return stated is null
                ? layer
                : throw stated.Mistake(
                    $"{source.Name} is taken to be in {crs.Name}, which is in degrees. "
                        + "Give the layer its own \"crs\", or place it by two points with \"place\"."
                );
        var own = DrawingUnit.OfSize(crs?.MetresPerUnit ?? context.Units.MetresPerUnit);
        var unit = stated is null ? Choose(layer, drawing, crs, own) : ParseUnit(stated);
        // The foot of a drawing on a state plane is that plane's, unless the project says which foot it means.
        bool isOwn = unit.IsAbout(own.Metres) && (stated is null || unit == DrawingUnit.Foot);
        double scale = isOwn ? 1 : unit.Metres / own.Metres;
        var fitted = scale == 1 ? layer : Move(layer, points => Array.ConvertAll(points, point => point * scale));
        evidence.AddFitted(fitted);
        bool isKnown = stated is not null || scale != 1 || (drawing.MarkedUnit?.IsAbout(unit.Metres) ?? false);
        return isKnown ? WithZIn(fitted, unit) : fitted;
    }

    private static DrawingUnit ParseUnit(Node node) =>
        node.As(text =>
            DrawingUnit.Usual.FirstOrDefault(unit => IsNameOf(unit, text))
            ?? DrawingUnit.OfSize(
                Quantity.KnownLengthUnit(text)
                    ?? throw new FormatException($"\"{text}\" is not a unit of length. Write m, cm, mm, ft or in.")
            )
        );

    /// <summary>In the singular or plural, as Britain or America spells it.</summary>
    private static bool IsNameOf(DrawingUnit unit, string text) =>
        text.Replace("meter", "metre", StringComparison.OrdinalIgnoreCase)
            .TrimEnd('s', 'S')
            .Equals(unit.Name.TrimEnd('s'), StringComparison.OrdinalIgnoreCase);

    private static Layer WithZIn(Layer layer, DrawingUnit unit) =>
        layer.Drawing is null ? layer : layer with { StatedZUnit = new ZUnit(unit.Metres, "like its x and y") };

    /// <summary>Z stays as it is, since an entry may give it a unit of its own.</summary>
    private static Layer Move(Layer layer, Func<Xy[], Xy[]> move)
    {
        Coordinate[] MoveLine(Coordinate[] line)
        {
            Cancellation.ThrowIfRequested();
            var moved = move(Array.ConvertAll(line, Xy.Of));
            return [.. line.Zip(moved, (old, at) => new CoordinateZ(at.X, at.Y, old.Z))];
        }
        Feature MoveFeature(Feature feature) =>
            feature.Geometry is { } geometry ? feature with { Geometry = Planar.Edit(geometry, MoveLine) } : feature;
        return layer with { Features = [.. layer.Features.Select(MoveFeature)] };
    }

    /// <summary>A key of the layer's own entry or, if that has neither key, of another for the same drawing.</summary>
    private Node? Stated(Layer layer, string key)
    {
        var entry = layer.Source.Node;
        if (entry[key] is not null || layer.Drawing is null || entry[PlaceKey] is not null)
            return entry[key];
        Node[] given = [.. evidence.EntriesOf(layer.Source).Select(other => other.Node[key]).OfType<Node>()];
        if (given.DistinctBy(node => node.AllText).ToArray() is [var first, var second, ..])
            throw entry.Mistake(
                $"{layer.Source.Name} has one \"{key}\" at line {first.Line} and another at line {second.Line}. "
                    + "Give this entry its own, or make them agree."
            );
        return given.FirstOrDefault();
    }

    private Layer Place(Layer layer, Node place, Crs? crs)
    {
        var source = layer.Source;
        if (layer is { Drawing: null, Crs: { } own } && source.Node["crs"] is null)
            throw place.Mistake(
                $"{source.Name} says that it is in {own.Name}, so it needs no placing. "
                    + "If it is on a local grid, add \"crs: local\" to it."
            );
        // The points are typed, so a .prj file does not say what they are in.
        var target = source.Node["crs"] is null ? projectCrs : crs;
        var placement = new PlanPlacement(place, target, context.Units);
        var stated = Stated(layer, UnitKey) is { } node ? ParseUnit(node) : null;
        placement.Report(source.Name, stated, context.Notes);
        var placed = Move(layer, placement.Apply) with { Crs = target, IsTyped = true };
        evidence.AddFitted(placed);
        return (stated ?? placement.Unit) is { } unit ? WithZIn(placed, unit) : placed;
    }

    private DrawingUnit Choose(Layer layer, Drawing drawing, Crs? crs, DrawingUnit own)
    {
        if (choices.TryGetValue((drawing, own.Metres), out var choice))
            return choice.Unit;
        var judge = evidence.JudgeOf(layer, drawing, crs, own);
        choice = UnitChoice.Make(own, drawing.MarkedUnit, drawing.IsWrittenByGdal, judge);
        choices[(drawing, own.Metres)] = choice;
        string text = $"{layer.Source.Name} is read in {choice.Unit.Name}, {choice.Reason}.";
        if (choice.IsDoubtful)
            context.Notes.Warn($"{text} To be sure, give its unit, as in \"{UnitKey}: {choice.Unit.Symbol}\".");
        else if (choice.Reason is not null)
            context.Notes.Notice($"{text} The key \"{UnitKey}\" overrules this.");
        return choice.Unit;
    }
}
