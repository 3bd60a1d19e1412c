namespace NoiseVib.Gis.Gdal;

/// <summary>
/// GDAL's own object for a CRS. GDAL changes it even to read or copy it, so it must stay with one thread:
/// take one from <see cref="Crs.NativeCopy"/>, and dispose of it in the same method.
/// </summary>
internal sealed class SpatialReference : GdalHandle
{
    protected override void Free() => Native.OSRRelease(handle);
}
