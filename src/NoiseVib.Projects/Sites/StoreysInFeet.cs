using System.Globalization;
using NoiseVib.Gis.Layers;

namespace NoiseVib.Projects.Sites;

/// <summary>Finds heights that were turned into feet in a layer that still has OpenStreetMap's other fields.</summary>
internal static class StoreysInFeet
{
    /// <summary>A storey is from this many feet high, and hardly ever so many metres.</summary>
    private const double MinFeet = 8;

    /// <summary>One or two buildings may be churches or halls.</summary>
    private const int MinSampleSize = 3;

    /// <summary>Whether nearly all the bare heights are too great, for their storeys, to be metres.</summary>
    public static bool AreShownBy(Layer layer, string heightField)
    {
        int heights = layer.Find(heightField);
        if (heights < 0 || layer.FindUsualField(HeightReader.LevelNames) is not { } levelField)
            return false;
        int levels = layer.Find(levelField);
        // A single storey may be of any height.
        double[] storeyHeights =
        [
            .. layer
                .Features.Select(feature =>
                    (Height: Number(feature.Values[heights]), Storeys: Number(feature.Values[levels]))
                )
                .Where(each => each is { Height: > 0, Storeys: >= 2 })
                .Select(each => each.Height / each.Storeys)
                .Order(),
        ];
        return storeyHeights.Length >= MinSampleSize && storeyHeights[storeyHeights.Length / 4] >= MinFeet;
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : 0;
}
