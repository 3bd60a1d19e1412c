using NoiseVib.Gis.Cad;
using NoiseVib.Gis.Text;
using NoiseVib.Units;

namespace NoiseVib.Gis.Layers;

/// <summary>The unit of a layer's Z coordinates, and how that is known.</summary>
/// <param name="Metres">The metres in one unit.</param>
/// <param name="Reason">The end of a sentence, such as "as KML prescribes".</param>
/// <param name="IsCertain">False where it is only the custom, which many files break.</param>
internal sealed record ZUnit(double Metres, string Reason, bool IsCertain = true)
{
    /// <summary>The foot and the US survey foot differ by less than this share.</summary>
    private const double SameUnitTolerance = 1e-5;

    private string Name => DrawingUnit.OfSize(Metres).Name;

    /// <summary>What a layer's file or CRS says or implies; null where neither gives a clue.</summary>
    public static ZUnit? Of(Layer layer)
    {
        if (layer.Crs?.MetresPerZ is { } vertical)
            return new ZUnit(vertical, "as its CRS says");
        if (layer.StatedZUnit is { IsCertain: true } stated)
            return stated;
        // What someone typed is in the project's units, and Web Mercator's metre is nobody's custom.
        bool isOnSurveyGrid = layer.Crs is { IsProjected: true, Code: not "EPSG:3857" };
        if (layer.Crs is { } crs && isOnSurveyGrid && layer.Source.File is not null && !layer.IsTable)
            return new ZUnit(crs.MetresPerUnit, "like its x and y", IsCertain: false);
        return layer.StatedZUnit;
    }

    /// <summary>
    /// The metres in one unit of a layer's Z, where the project names no unit. It says so if that is not the project's
    /// own unit. <paramref name="howToOverrule"/> is an example, such as <c>top: {field: z, unit: ft}</c>.
    /// </summary>
    public static double Choose(Layer layer, UnitSystem units, DiagnosticLog notes, string howToOverrule)
    {
        if (layer.DoubtAboutZ is { } doubt)
            notes.Warn(doubt);
        if (Of(layer) is not { } unit)
            return units.MetresPerUnit;
        if (unit.IsAbout(units.MetresPerUnit))
            return unit.Metres;
        string choice = $"{layer.Source.Name}: its Z values are taken to be in {unit.Name}, {unit.Reason}.";
        if (unit.IsCertain)
            notes.Notice(choice);
        else
            notes.Warn($"{choice} To be sure, give the unit, as in \"{howToOverrule}\".");
        return unit.Metres;
    }

    private bool IsAbout(double metres) => Math.Abs(Metres / metres - 1) < SameUnitTolerance;
}
