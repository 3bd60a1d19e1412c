using System.Runtime.InteropServices;

namespace NoiseVib.Gis.Gdal;

/// <summary>Something that GDAL allocated and we must free.</summary>
internal abstract class GdalHandle() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected abstract void Free();

    protected override bool ReleaseHandle()
    {
        Free();
        return true;
    }
}
