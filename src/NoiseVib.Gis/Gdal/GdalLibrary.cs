using System.Globalization;
using System.Runtime.InteropServices;

namespace NoiseVib.Gis.Gdal;

/// <summary>A fault of the machine, not of the input: its message is all that the user needs.</summary>
internal sealed class EnvironmentException(string message) : Exception(message);

/// <summary>Finds and starts the system's GDAL, with its network turned off, and collects its messages.</summary>
internal static unsafe class GdalLibrary
{
    private const int Oldest = 3_04_00_00,
        Warning = 2,
        Failure = 3;

    /// <summary>GDAL opens some files of its own accord, such as a raster's overviews, with any driver that it has. So it keeps only these.</summary>
    private static readonly string[] Wanted =
    [
        "GTiff",
        "COG",
        "AAIGrid",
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
        "LIBKML",
        "KML",
        "DXF",
    ];

    private static readonly Lazy<string> Started = new(Start);

    [ThreadStatic]
    private static List<(bool IsError, string Text)>? messages;

    /// <summary>Starts GDAL on first use, and gives its version.</summary>
    public static string Version => Started.Value;

    public static void Load() => _ = Version;

    /// <summary>What GDAL has said on this thread since it was last asked.</summary>
    public static (string[] Errors, string[] Warnings) TakeMessages()
    {
        var said = messages ?? [];
        messages = null;
        return (
            [.. said.Where(message => message.IsError).Select(message => message.Text).Distinct()],
            [.. said.Where(message => !message.IsError).Select(message => message.Text).Distinct()]
        );
    }

    /// <summary>Throws if writing has gone wrong on this thread, as on a full disk.</summary>
    public static void CheckWritten(string path, bool succeeded = true)
    {
        var (errors, _) = TakeMessages();
        if (!succeeded || errors.Length > 0)
            throw new IOException($"Could not write {path}: {errors.FirstOrDefault("GDAL gave no reason")}");
    }

    public static nint Driver(params string[] names)
    {
        Load();
        nint driver = names.Select(Native.GDALGetDriverByName).FirstOrDefault(found => found != 0);
        return driver != 0
            ? driver
            : throw new EnvironmentException(
                $"This GDAL ({Version}) was built without its {names[0]} driver. Install a full GDAL."
            );
    }

    private static string Start()
    {
        string? chosen = Environment.GetEnvironmentVariable("NOISEVIB_GDAL") is { Length: > 0 } value ? value : null;
        nint library = 0;
        string path = (chosen is null ? Candidates() : LibrariesAt(chosen)).FirstOrDefault(candidate =>
            NativeLibrary.TryLoad(candidate, out library)
        )
            ?? throw new EnvironmentException(
                (
                    chosen is null
                        ? "GDAL was not found."
                        : $"GDAL could not be loaded from \"{chosen}\", which NOISEVIB_GDAL names."
                )
                    + " Install GDAL 3.4 or later (apt install gdal-bin, brew install gdal, conda install gdal, or OSGeo4W or QGIS on Windows),"
                    + " or set NOISEVIB_GDAL to its library file."
            );
        if (!NativeLibrary.TryGetExport(library, nameof(Native.GDALVersionInfo), out _))
            throw new EnvironmentException(
                $"\"{path}\" is not the GDAL library. Set NOISEVIB_GDAL to libgdal or gdal.dll."
            );
        NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (name, _, _) =>
            name == Native.Library ? library : 0
        );

        string version = Native.Text(Native.GDALVersionInfo("RELEASE_NAME"));
        if (int.Parse(Native.Text(Native.GDALVersionInfo("VERSION_NUM")), CultureInfo.InvariantCulture) < Oldest)
            throw new EnvironmentException(
                $"GDAL {version} is too old. Install 3.4 or later, or set NOISEVIB_GDAL to a newer library."
            );
        Native.CPLSetErrorHandler(&Collect);
        FindProjData(path);
        Native.CPLHTTPSetFetchCallback(&RefuseFetch, 0);
        Native.OSRSetPROJEnableNetwork(0);
        Native.CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
        Native.CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "500");
        Native.GDALAllRegister();
        foreach (nint driver in Enumerable.Range(0, Native.GDALGetDriverCount()).Select(Native.GDALGetDriver).ToList())
        {
            if (!Wanted.Contains(Native.Text(Native.GDALGetDriverShortName(driver))))
                Native.GDALDeregisterDriver(driver);
        }
        TakeMessages();
        return version;
    }

    private static IEnumerable<string> Candidates()
    {
        // GDAL 3.4 is libgdal.so.30, and each minor release adds one.
        string[] system =
            OperatingSystem.IsWindows() ? ["gdal.dll"]
            : OperatingSystem.IsMacOS() ? ["libgdal.dylib"]
            : ["libgdal.so", .. Enumerable.Range(30, 20).Reverse().Select(number => $"libgdal.so.{number}")];
        string conda = Environment.GetEnvironmentVariable("CONDA_PREFIX") ?? "";
        IEnumerable<string> Qgis(string parent, params string[] within) =>
            Directory.Exists(parent)
                ? Directory
                    .GetDirectories(parent, "QGIS*")
                    .OrderDescending()
                    .SelectMany(folder => within.Select(sub => Path.Join(folder, sub)))
                : [];
        string[] folders =
        [
            "/opt/homebrew/lib",
            "/usr/local/lib",
            "/home/linuxbrew/.linuxbrew/lib",
            .. conda.Length > 0 ? [Path.Join(conda, "lib"), Path.Join(conda, "Library", "bin")] : Array.Empty<string>(),
            Path.Join(Environment.GetEnvironmentVariable("OSGEO4W_ROOT") ?? @"C:\OSGeo4W", "bin"),
            .. Qgis(@"C:\Program Files", "bin"),
            .. Qgis("/Applications", "Contents/MacOS/lib", "Contents/Frameworks"),
        ];
        return system.Concat(folders.Where(Directory.Exists).SelectMany(LibrariesAt));
    }

    private static IEnumerable<string> LibrariesAt(string path) =>
        Directory.Exists(path)
            ? ((string[])["libgdal.so*", "libgdal*.dylib", "gdal*.dll"]).SelectMany(pattern =>
                Directory.GetFiles(path, pattern).OrderDescending()
            )
            : [path];

    /// <summary>A GDAL bundled with conda, OSGeo4W or QGIS finds its CRS database only through its own shell's variables.</summary>
    private static void FindProjData(string library)
    {
        if (
            !Path.IsPathRooted(library)
            || Environment.GetEnvironmentVariable("PROJ_DATA") is not null
            || Environment.GetEnvironmentVariable("PROJ_LIB") is not null
        )
            return;
        string[] places = ["../share/proj", "../../Resources/proj", "../Resources/qgis/proj"];
        if (
            places
                .Select(place => Path.GetFullPath(Path.Join(Path.GetDirectoryName(library), place)))
                .FirstOrDefault(folder => File.Exists(Path.Join(folder, "proj.db"))) is
            { } found
        )
            Native.OSRSetPROJSearchPaths([found, null]);
    }

    [UnmanagedCallersOnly]
    private static void Collect(int severity, int number, nint text)
    {
        _ = number;
        if (severity >= Warning && (messages ??= []).Count < 1000)
            messages.Add((severity >= Failure, Native.Text(text).Trim()));
    }

    /// <summary>Answers every request with a CPLHTTPResult whose status, its first member, says that it failed.</summary>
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
        nint result = Native.VSICalloc(1, 256);
        *(int*)result = 1;
        return result;
    }
}
