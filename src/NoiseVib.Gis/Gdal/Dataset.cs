namespace NoiseVib.Gis.Gdal;

/// <summary>An open raster or vector file. A handle is invalid if GDAL could not open or create the file.</summary>
internal sealed class Dataset : GdalHandle
{
    public static Dataset CreateVector(string driver, string path) =>
        Native.GDALCreate(GdalLibrary.Driver(driver), path, width: 0, height: 0, bands: 0, type: 0, [null]);

    /// <summary>GDAL's driver for layers in memory has had two names.</summary>
    public static Dataset CreateVectorInMemory() =>
        Native.GDALCreate(GdalLibrary.Driver("Memory", "MEM"), "", width: 0, height: 0, bands: 0, type: 0, [null]);

    /// <summary>The dataset owns its layers, so they last only until it is disposed of.</summary>
    public List<nint> GetLayers() =>
        [
            .. Enumerable
                .Range(0, Native.GDALDatasetGetLayerCount(this))
                .Select(i => Native.GDALDatasetGetLayer(this, i)),
        ];

    /// <summary>A layer with no CRS; 0 if it could not be created.</summary>
    public nint CreateLayer(string name, int geometryType) =>
        Native.GDALDatasetCreateLayer(this, name, crs: 0, geometryType, [null]);

    protected override void Free() => Native.GDALClose(handle);
}
