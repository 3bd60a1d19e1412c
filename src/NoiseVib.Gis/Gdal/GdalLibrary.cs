using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;

namespace NoiseVib.Gis.Gdal;

/// <summary>Finds and starts the system's GDAL, with its network turned off, and collects its messages.</summary>
internal static unsafe class GdalLibrary
{
    /// <summary>GDAL 3.4.0, as its VERSION_NUM gives it.</summary>
    private const int MinVersion = 3_04_00_00;

    // The severities of CPLErr
    private const int Warning = 2;
    private const int Failure = 3;

    /// <summary>A damaged file may bring a message for every feature.</summary>
    private const int MaxMessages = 1000;

    /// <summary>
    /// GDAL opens some files of its own accord, such as a raster's overviews, with any driver that it has. So all
    /// drivers but these are removed.
    /// </summary>
    private static readonly string[] AllowedDrivers =
    [
        "GTiff",
        "COG",
        "AAIGrid",
        "HFA",
        "PNG",
        "JPEG",
        "WEBP",
        "MBTiles",
        "SQLite",
        "MEM",
        "Memory",
        "ESRI Shapefile",
        "GeoJSON",
        "GeoJSONSeq",
        "ESRIJSON",
        "GPKG",
        "FlatGeobuf",
        "OpenFileGDB",
        "GML",
        "OSM",
        "DXF",
    ];

    /// <summary>Starting cannot be cancelled, and must not be tried twice, so a failure is kept.</summary>
    private static readonly Lazy<string> Started = new(Start);

    [ThreadStatic]
    private static List<(bool IsError, string Text)>? messages;

    /// <summary>Starts GDAL on first use, and gives its version.</summary>
    public static string Version => Started.Value;

    public static void Load() => _ = Version;

    /// <summary>GDAL's messages on this thread since the last call. Call it also to discard them.</summary>
    public static (string[] Errors, string[] Warnings) TakeMessages()
    {
        var taken = messages ?? [];
        messages = null;
        return (
            [.. taken.Where(message => message.IsError).Select(message => message.Text).Distinct()],
            [.. taken.Where(message => !message.IsError).Select(message => message.Text).Distinct()]
        );
    }

    /// <summary>Throws if writing has gone wrong on this thread, as on a full disk.</summary>
    public static void CheckWritten(string path, bool succeeded = true)
    {
        var (errors, _) = TakeMessages();
        if (!succeeded || errors.Length > 0)
            throw new IOException($"Could not write {path}: {errors.FirstOrDefault("GDAL gave no reason")}");
    }

    /// <summary>A driver, by the first of its names that this GDAL knows.</summary>
    public static nint Driver(params string[] names)
    {
        Load();
        // Writing starts here. Messages that a cancelled job left on this thread must not fail it.
        TakeMessages();
        nint driver = names.Select(Native.GDALGetDriverByName).FirstOrDefault(found => found != 0);
        return driver != 0
            ? driver
            : throw new EnvironmentException(
                $"This GDAL ({Version}) was built without its {names[0]} driver. Install a full GDAL."
            );
    }

    private static string Start()
    {
        var (path, library) = LoadLibrary();
        if (!NativeLibrary.TryGetExport(library, nameof(Native.GDALVersionInfo), out _))
            throw new EnvironmentException(
                $"\"{path}\" is not the GDAL library. Set NOISEVIB_GDAL to libgdal or gdal.dll."
            );
        nint Resolve(string name, Assembly assembly, DllImportSearchPath? paths) =>
            name == Native.Library ? library : 0;
        NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, Resolve);

        string version = Native.Text(Native.GDALVersionInfo("RELEASE_NAME"));
        if (int.Parse(Native.Text(Native.GDALVersionInfo("VERSION_NUM")), CultureInfo.InvariantCulture) < MinVersion)
            throw new EnvironmentException(
                $"GDAL {version} is too old. Install 3.4 or later, or set NOISEVIB_GDAL to a newer library."
            );
        Native.CPLSetErrorHandler(&CollectMessage);
        if (GdalLocator.FindProjData(path) is { } projData)
            Native.OSRSetPROJSearchPaths([projData, null]);
        if (GdalLocator.FindGdalData(path) is { } gdalData)
            Native.CPLSetConfigOption("GDAL_DATA", gdalData);
        TurnOffNetwork();
        // In megabytes, for one feature.
        Native.CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "500");
        RegisterDrivers();
        TakeMessages();
        return version;
    }

    private static (string Path, nint Library) LoadLibrary()
    {
        string chosen = Environment.GetEnvironmentVariable("NOISEVIB_GDAL") ?? "";
        foreach (string path in chosen.Length > 0 ? GdalLocator.LibrariesAt(chosen) : GdalLocator.UsualLibraries())
        {
            if (NativeLibrary.TryLoad(path, out nint library))
                return (path, library);
        }
        string problem =
            chosen.Length > 0
                ? $"GDAL could not be loaded from \"{chosen}\", which NOISEVIB_GDAL names."
                : "GDAL was not found.";
        throw new EnvironmentException(
            $"{problem} Install GDAL 3.4 or later (apt install gdal-bin, brew install gdal, conda install gdal, "
                + "or OSGeo4W or QGIS on Windows), or set NOISEVIB_GDAL to its library file."
        );
    }

    private static void TurnOffNetwork()
    {
        Native.CPLHTTPSetFetchCallback(&RefuseFetch, 0);
        Native.OSRSetPROJEnableNetwork(0);
        Native.CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
    }

    private static void RegisterDrivers()
    {
        Native.GDALAllRegister();
        var drivers = Enumerable.Range(0, Native.GDALGetDriverCount()).Select(Native.GDALGetDriver).ToList();
        foreach (nint driver in drivers)
        {
            if (!AllowedDrivers.Contains(Native.Text(Native.GDALGetDriverShortName(driver))))
                Native.GDALDeregisterDriver(driver);
        }
    }

    [UnmanagedCallersOnly]
    private static void CollectMessage(int severity, int number, nint text)
    {
        _ = number;
        if (severity < Warning)
            return;
        messages ??= [];
        if (messages.Count < MaxMessages)
            messages.Add((severity >= Failure, Native.Text(text).Trim()));
    }

    /// <summary>Answers every request with a CPLHTTPResult whose first member, the status, says "failed".</summary>
    [UnmanagedCallersOnly]
    private static nint RefuseFetch(
        nint url,
        nint options,
        nint progress,
        nint progressData,
        nint write,
        nint writeData,
        nint data
    )
    {
        _ = (url, options, progress, progressData, write, writeData, data);
        // More than the structure needs. GDAL frees it.
        const nuint ResultBytes = 256;
        nint result = Native.VSICalloc(1, ResultBytes);
        *(int*)result = 1;
        return result;
    }
}
