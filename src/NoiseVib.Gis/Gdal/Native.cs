using System.Runtime.InteropServices;

namespace NoiseVib.Gis.Gdal;

/// <summary>The functions used from GDAL's C interface, under their own names. All are in GDAL 3.4.</summary>
internal static unsafe partial class Native
{
    public const string Library = "gdal";

    // Flags of GDALOpenEx
    public const uint OpenUpdate = 0x01;
    public const uint OpenRaster = 0x02;
    public const uint OpenVector = 0x04;
    public const uint OpenVerbose = 0x40;

    // GDALDataType
    public const int Byte = 1;
    public const int Float32 = 6;

    // OGRFieldType
    public const int FieldInteger = 0;
    public const int FieldReal = 2;
    public const int FieldInteger64 = 12;
    public const int FieldString = 4;
    public const int FieldStringList = 5;
    public const int FieldDateTime = 11;

    // OGRwkbGeometryType
    public const int AnyGeometry = 0;
    public const int Point = 1;
    public const int LineString = 2;
    public const int Polygon = 3;
    public const int MultiPoint = 4;
    public const int MultiLineString = 5;
    public const int MultiPolygon = 6;
    public const int GeometryCollection = 7;
    public const int PolyhedralSurface = 15;
    public const int Tin = 16;
    public const int Triangle = 17;
    public const int NoGeometry = 100;

    // GDALColorInterp
    public const int AlphaBand = 6;

    // GDALPaletteInterp
    public const int RgbPalette = 1;

    private const StringMarshalling Utf8 = StringMarshalling.Utf8;

    // The library
    [LibraryImport(Library)]
    public static partial void GDALAllRegister();

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALVersionInfo(string request);

    [LibraryImport(Library)]
    public static partial nint CPLSetErrorHandler(delegate* unmanaged<int, int, nint, void> handler);

    [LibraryImport(Library)]
    public static partial void CPLHTTPSetFetchCallback(
        delegate* unmanaged<nint, nint, nint, nint, nint, nint, nint, nint> fetch,
        nint data
    );

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void CPLSetConfigOption(string key, string value);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void CPLSetThreadLocalConfigOption(string key, string? value);

    [LibraryImport(Library)]
    public static partial nint VSICalloc(nuint count, nuint size);

    [LibraryImport(Library)]
    public static partial void VSIFree(nint memory);

    [LibraryImport(Library)]
    public static partial void OSRSetPROJEnableNetwork(int enabled);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void OSRSetPROJSearchPaths(string?[] paths);

    // Datasets
    [LibraryImport(Library)]
    public static partial int GDALGetDriverCount();

    [LibraryImport(Library)]
    public static partial nint GDALGetDriver(int number);

    [LibraryImport(Library)]
    public static partial nint GDALGetDriverShortName(nint driver);

    [LibraryImport(Library)]
    public static partial void GDALDeregisterDriver(nint driver);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Dataset GDALOpenEx(
        string path,
        uint flags,
        string?[] drivers,
        string?[] options,
        nint siblings
    );

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Dataset GDALCreate(
        nint driver,
        string path,
        int width,
        int height,
        int bands,
        int type,
        string?[] options
    );

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial Dataset GDALCreateCopy(
        nint driver,
        string path,
        Dataset source,
        int strict,
        string?[] options,
        nint progress,
        nint data
    );

    [LibraryImport(Library)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int GDALSetMetadataItem(nint item, string name, string value, string? domain);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void GDALSetDescription(nint item, string description);

    // Rasters
    [LibraryImport(Library)]
    public static partial int GDALGetRasterXSize(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterYSize(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterCount(Dataset dataset);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterBand(Dataset dataset, int number);

    [LibraryImport(Library)]
    public static partial int GDALGetGeoTransform(Dataset dataset, [Out] double[] transform);

    [LibraryImport(Library)]
    public static partial int GDALSetGeoTransform(Dataset dataset, [In] double[] transform);

    [LibraryImport(Library)]
    public static partial nint GDALGetSpatialRef(Dataset dataset);

    [LibraryImport(Library)]
    public static partial int GDALSetSpatialRef(Dataset dataset, SpatialReference crs);

    [LibraryImport(Library)]
    public static partial int GDALRasterIO(
        nint band,
        int write,
        int x,
        int y,
        int width,
        int height,
        void* data,
        int dataWidth,
        int dataHeight,
        int type,
        int pixelSpace,
        int lineSpace
    );

    [LibraryImport(Library)]
    public static partial int GDALFlushRasterCache(nint band);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int GDALBuildOverviews(
        Dataset dataset,
        string resampling,
        int count,
        [In] int[] factors,
        int bandCount,
        nint bands,
        nint progress,
        nint data
    );

    [LibraryImport(Library)]
    public static partial nint GDALGetOverview(nint band, int number);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterBandXSize(nint band);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterBandYSize(nint band);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterNoDataValue(nint band, out int hasOne);

    [LibraryImport(Library)]
    public static partial int GDALSetRasterNoDataValue(nint band, double value);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterScale(nint band, out int hasOne);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterOffset(nint band, out int hasOne);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterUnitType(nint band);

    [LibraryImport(Library)]
    public static partial int GDALGetMaskFlags(nint band);

    [LibraryImport(Library)]
    public static partial nint GDALGetMaskBand(nint band);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int GDALSetRasterUnitType(nint band, string unit);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterColorInterpretation(nint band);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterColorTable(nint band);

    [LibraryImport(Library)]
    public static partial int GDALGetColorEntryCount(nint table);

    [LibraryImport(Library)]
    public static partial int GDALGetColorEntryAsRGB(nint table, int entry, [Out] short[] rgba);

    [LibraryImport(Library)]
    public static partial nint GDALCreateColorTable(int interpretation);

    [LibraryImport(Library)]
    public static partial void GDALSetColorEntry(nint table, int entry, [In] short[] rgba);

    [LibraryImport(Library)]
    public static partial int GDALSetRasterColorTable(nint band, nint table);

    [LibraryImport(Library)]
    public static partial void GDALDestroyColorTable(nint table);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int GDALContourGenerateEx(nint band, nint layer, string?[] options, nint progress, nint data);

    // Layers
    [LibraryImport(Library)]
    public static partial int GDALDatasetGetLayerCount(Dataset dataset);

    [LibraryImport(Library)]
    public static partial nint GDALDatasetGetLayer(Dataset dataset, int number);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALDatasetCreateLayer(
        Dataset dataset,
        string name,
        nint crs,
        int geometryType,
        string?[] options
    );

    [LibraryImport(Library)]
    public static partial FeatureHandle GDALDatasetGetNextFeature(
        Dataset dataset,
        out nint layer,
        nint share,
        nint progress,
        nint data
    );

    [LibraryImport(Library)]
    public static partial int GDALDatasetStartTransaction(Dataset dataset, int force);

    [LibraryImport(Library)]
    public static partial int GDALDatasetCommitTransaction(Dataset dataset);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALDatasetCopyLayer(Dataset dataset, nint layer, string name, string?[] options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint GDALDatasetGetLayerByName(Dataset dataset, string name);

    [LibraryImport(Library)]
    public static partial long OGR_L_GetFeatureCount(nint layer, int force);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetName(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_L_GetGeomType(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetSpatialRef(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetLayerDefn(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetFIDColumn(nint layer);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int OGR_L_SetAttributeFilter(nint layer, string filter);

    [LibraryImport(Library)]
    public static partial void OGR_L_ResetReading(nint layer);

    [LibraryImport(Library)]
    public static partial FeatureHandle OGR_L_GetNextFeature(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_L_CreateField(nint layer, nint field, int approximate);

    [LibraryImport(Library)]
    public static partial int OGR_L_CreateFeature(nint layer, FeatureHandle feature);

    // Fields and features
    [LibraryImport(Library)]
    public static partial int OGR_FD_GetFieldCount(nint definition);

    [LibraryImport(Library)]
    public static partial nint OGR_FD_GetFieldDefn(nint definition, int number);

    [LibraryImport(Library)]
    public static partial nint OGR_Fld_GetNameRef(nint field);

    [LibraryImport(Library)]
    public static partial int OGR_Fld_GetType(nint field);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint OGR_Fld_Create(string name, int type);

    [LibraryImport(Library)]
    public static partial void OGR_Fld_Destroy(nint field);

    [LibraryImport(Library)]
    public static partial FeatureHandle OGR_F_Create(nint definition);

    [LibraryImport(Library)]
    public static partial void OGR_F_Destroy(nint feature);

    [LibraryImport(Library)]
    public static partial int OGR_F_SetFrom(FeatureHandle feature, FeatureHandle other, int forgiving);

    [LibraryImport(Library)]
    public static partial long OGR_F_GetFID(FeatureHandle feature);

    [LibraryImport(Library)]
    public static partial int OGR_F_IsFieldSetAndNotNull(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetFieldAsString(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial nint* OGR_F_GetFieldAsStringList(FeatureHandle feature, int field);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int OGR_F_GetFieldIndex(FeatureHandle feature, string name);

    [LibraryImport(Library)]
    public static partial int OGR_FD_GetGeomFieldCount(nint definition);

    [LibraryImport(Library)]
    public static partial double OGR_F_GetFieldAsDouble(FeatureHandle feature, int field);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void OGR_F_SetFieldString(FeatureHandle feature, int field, string value);

    [LibraryImport(Library)]
    public static partial void OGR_F_SetFieldDouble(FeatureHandle feature, int field, double value);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void OGR_F_SetStyleString(FeatureHandle feature, string style);

    [LibraryImport(Library)]
    public static partial void OGR_F_SetFieldNull(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetGeometryRef(FeatureHandle feature);

    [LibraryImport(Library)]
    public static partial int OGR_F_SetGeometryDirectly(FeatureHandle feature, nint geometry);

    // Geometries
    [LibraryImport(Library)]
    public static partial int OGR_G_IsEmpty(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetGeometryType(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetGeometryCount(nint geometry);

    [LibraryImport(Library)]
    public static partial nint OGR_G_GetGeometryRef(nint geometry, int number);

    [LibraryImport(Library)]
    public static partial int OGR_GT_Flatten(int type);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetPointCount(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetPoints(
        nint geometry,
        double* x,
        int xStride,
        double* y,
        int yStride,
        double* z,
        int zStride
    );

    [LibraryImport(Library)]
    public static partial nint OGR_G_GetLinearGeometry(nint geometry, double stepDegrees, nint options);

    [LibraryImport(Library)]
    public static partial void OGR_G_SetMeasured(nint geometry, int measured);

    [LibraryImport(Library)]
    public static partial void OGR_G_CloseRings(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_WkbSize(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_ExportToIsoWkb(nint geometry, int littleEndian, [Out] byte[] bytes);

    [LibraryImport(Library)]
    public static partial int OGR_G_CreateFromWkb([In] byte[] bytes, nint crs, out nint geometry, int length);

    [LibraryImport(Library)]
    public static partial nint OGR_G_ForceTo(nint geometry, int type, nint options);

    [LibraryImport(Library)]
    public static partial void OGR_G_DestroyGeometry(nint geometry);

    // Coordinate reference systems
    [LibraryImport(Library)]
    public static partial SpatialReference OSRNewSpatialReference(nint wkt);

    [LibraryImport(Library)]
    public static partial SpatialReference OSRClone(nint crs);

    [LibraryImport(Library)]
    public static partial SpatialReference OSRCloneGeogCS(SpatialReference crs);

    [LibraryImport(Library)]
    public static partial void OSRRelease(nint crs);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int OSRSetFromUserInput(SpatialReference crs, string text);

    [LibraryImport(Library)]
    public static partial void OSRSetAxisMappingStrategy(SpatialReference crs, int strategy);

    [LibraryImport(Library)]
    public static partial int OSRDemoteTo2D(SpatialReference crs, nint name);

    [LibraryImport(Library)]
    public static partial int OSRIsGeographic(SpatialReference crs);

    [LibraryImport(Library)]
    public static partial int OSRIsSameGeogCS(SpatialReference crs, SpatialReference other);

    [LibraryImport(Library)]
    public static partial int OSREPSGTreatsAsLatLong(SpatialReference crs);

    [LibraryImport(Library)]
    public static partial int OSREPSGTreatsAsNorthingEasting(SpatialReference crs);

    [LibraryImport(Library)]
    public static partial int OSRIsCompound(SpatialReference crs);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial double OSRGetTargetLinearUnits(SpatialReference crs, string key, nint name);

    [LibraryImport(Library)]
    public static partial int OSRIsProjected(SpatialReference crs);

    [LibraryImport(Library)]
    public static partial nint OSRGetName(SpatialReference crs);

    [LibraryImport(Library)]
    public static partial nint OSRGetAuthorityName(SpatialReference crs, nint key);

    [LibraryImport(Library)]
    public static partial nint OSRGetAuthorityCode(SpatialReference crs, nint key);

    [LibraryImport(Library)]
    public static partial double OSRGetLinearUnits(SpatialReference crs, nint name);

    [LibraryImport(Library)]
    public static partial double OSRGetAngularUnits(SpatialReference crs, nint name);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int OSRSetLinearUnits(SpatialReference crs, string name, double metres);

    [LibraryImport(Library)]
    public static partial double OSRGetSemiMajor(SpatialReference crs, nint error);

    [LibraryImport(Library)]
    public static partial double OSRGetSemiMinor(SpatialReference crs, nint error);

    [LibraryImport(Library)]
    public static partial int OSRGetAreaOfUse(
        SpatialReference crs,
        out double west,
        out double south,
        out double east,
        out double north,
        nint name
    );

    [LibraryImport(Library)]
    public static partial int OSRExportToWkt(SpatialReference crs, out nint wkt);

    [LibraryImport(Library)]
    public static partial Transformation OCTNewCoordinateTransformation(SpatialReference from, SpatialReference to);

    [LibraryImport(Library)]
    public static partial Transformation OCTNewCoordinateTransformationEx(
        SpatialReference from,
        SpatialReference to,
        nint options
    );

    [LibraryImport(Library)]
    public static partial nint OCTNewCoordinateTransformationOptions();

    [LibraryImport(Library)]
    public static partial int OCTCoordinateTransformationOptionsSetBallparkAllowed(nint options, int isAllowed);

    [LibraryImport(Library)]
    public static partial int OCTCoordinateTransformationOptionsSetDesiredAccuracy(nint options, double metres);

    [LibraryImport(Library)]
    public static partial void OCTDestroyCoordinateTransformationOptions(nint options);

    [LibraryImport(Library)]
    public static partial int OCTTransformEx(
        Transformation transformation,
        int count,
        [In, Out] double[] x,
        [In, Out] double[] y,
        nint z,
        [Out] int[] succeeded
    );

    [LibraryImport(Library)]
    public static partial void OCTDestroyCoordinateTransformation(nint transformation);

    public static string Text(nint utf8) => Marshal.PtrToStringUTF8(utf8) ?? "";
}
