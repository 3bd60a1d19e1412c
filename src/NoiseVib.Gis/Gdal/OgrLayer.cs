using NoiseVib.Threading;

namespace NoiseVib.Gis.Gdal;

/// <summary>Common steps on a GDAL vector layer, which its <see cref="Dataset"/> owns.</summary>
internal static class OgrLayer
{
    public static string GetName(nint layer) => Native.Text(Native.OGR_L_GetName(layer));

    public static void AddField(nint layer, string name, int type)
    {
        nint field = Native.OGR_Fld_Create(name, type);
        _ = Native.OGR_L_CreateField(layer, field, approximate: 1);
        Native.OGR_Fld_Destroy(field);
    }

    /// <summary>An empty feature with the layer's fields, to be filled and passed to <see cref="TryAdd"/>.</summary>
    public static FeatureHandle NewFeature(nint layer) => Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(layer));

    public static bool TryAdd(nint layer, FeatureHandle feature) => Native.OGR_L_CreateFeature(layer, feature) == 0;

    /// <summary>The features that pass the layer's filter. Each is freed when the next is asked for.</summary>
    public static IEnumerable<FeatureHandle> ReadFeatures(nint layer)
    {
        while (true)
        {
            Cancellation.ThrowIfRequested();
            using var feature = Native.OGR_L_GetNextFeature(layer);
            if (feature.IsInvalid)
                yield break;
            yield return feature;
        }
    }
}
