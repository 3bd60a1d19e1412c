using NoiseVib.Gis.Export;
using NoiseVib.Projects.Styles;
using NoiseVib.Studies;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Layers;

/// <summary>The range of values between two contour levels, as a raster's legend shows it.</summary>
internal sealed record LegendBand(int Number, string Label, Colour Colour)
{
    /// <summary>One more band than there are levels: band 0, which is white, is under the lowest.</summary>
    public static LegendBand[] Between(double[] levels, Metric metric, Theme theme, UnitSystem units)
    {
        LegendBand Band(int number)
        {
            var colour = number == 0 ? new Colour(255, 255, 255) : theme.ColourOf(metric, levels[number - 1], units);
            return new(number, $"{RangeText(levels, number)} {metric.Unit(units)}", colour);
        }

        return [.. Enumerable.Range(0, levels.Length + 1).Select(Band)];
    }

    private static string RangeText(double[] levels, int number) =>
        number == 0 ? $"under {levels[0]:0.####}"
        : number == levels.Length ? $"{levels[^1]:0.####} and over"
        : $"{levels[number - 1]:0.####} to {levels[number]:0.####}";
}
