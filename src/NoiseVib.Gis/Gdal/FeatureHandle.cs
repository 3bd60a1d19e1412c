namespace NoiseVib.Gis.Gdal;

/// <summary>A feature as GDAL holds it.</summary>
internal sealed class FeatureHandle : GdalHandle
{
    protected override void Free() => Native.OGR_F_Destroy(handle);
}
