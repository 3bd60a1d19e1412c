namespace NoiseVib.Gis.Gdal;

/// <summary>Knows where each system and package manager puts GDAL and PROJ's database.</summary>
internal static class GdalLocator
{
    /// <summary>GDAL 3.4 is libgdal.so.30, and each minor release adds one.</summary>
    private const int MinSoVersion = 30;

    private const int SoVersionsTried = 20;

    private static readonly string[] LibraryPatterns = ["libgdal.so*", "libgdal*.dylib", "gdal*.dll"];

    /// <summary>Where a bundle keeps proj.db, relative to the folder of its GDAL library.</summary>
    private static readonly string[] ProjFolders =
    [
        "../share/proj",
        "../../Resources/proj",
        "../Resources/qgis/proj",
        "proj9/share",
    ];

    /// <summary>The same for GDAL's own files: conda, OSGeo4W, QGIS on macOS, and GISInternals.</summary>
    private static readonly string[] GdalFolders =
    [
        "../share/gdal",
        "../apps/gdal/share/gdal",
        "../../Resources/gdal",
        "../Resources/qgis/gdal",
        "gdal-data",
    ];

    /// <summary>Libraries to try in turn: names for the system's loader, then files in the usual folders.</summary>
    public static IEnumerable<string> UsualLibraries() =>
        SystemNames().Concat(UsualFolders().Where(Directory.Exists).SelectMany(LibrariesAt));

    /// <summary>The GDAL libraries in a folder; any other path is taken as the library itself.</summary>
    public static IEnumerable<string> LibrariesAt(string path) =>
        Directory.Exists(path)
            ? LibraryPatterns.SelectMany(pattern => Directory.GetFiles(path, pattern).OrderDescending())
            : [path];

    /// <summary>
    /// The folder of the proj.db that came with a library; null if PROJ needs no help to find one. A GDAL bundled with
    /// conda, OSGeo4W or QGIS finds it only through variables that its own shell sets.
    /// </summary>
    public static string? FindProjData(string library) =>
        IsSet("PROJ_DATA") || IsSet("PROJ_LIB") ? null : FindBeside(library, ProjFolders, "proj.db");

    /// <summary>The same for GDAL's own files, without which it cannot write DXF.</summary>
    public static string? FindGdalData(string library) =>
        IsSet("GDAL_DATA") ? null : FindBeside(library, GdalFolders, "header.dxf");

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is { Length: > 0 };

    private static string? FindBeside(string library, string[] folders, string file)
    {
        if (!File.Exists(library))
            return null;
        // A package manager links the library into a common folder, away from its data.
        string[] places = [library, File.ResolveLinkTarget(library, returnFinalTarget: true)?.FullName ?? library];
        return places
            .Select(place => Path.GetDirectoryName(Path.GetFullPath(place)))
            .SelectMany(parent => folders.Select(relative => Path.GetFullPath(Path.Join(parent, relative))))
            .FirstOrDefault(folder => File.Exists(Path.Join(folder, file)));
    }

    private static string[] SystemNames()
    {
        if (OperatingSystem.IsWindows())
            return ["gdal.dll"];
        if (OperatingSystem.IsMacOS())
            return ["libgdal.dylib"];
        var newestFirst = Enumerable.Range(MinSoVersion, SoVersionsTried).Reverse();
        return ["libgdal.so", .. newestFirst.Select(version => $"libgdal.so.{version}")];
    }

    private static List<string> UsualFolders()
    {
        List<string> folders = ["/opt/homebrew/lib", "/usr/local/lib", "/home/linuxbrew/.linuxbrew/lib"];
        if (Environment.GetEnvironmentVariable("CONDA_PREFIX") is { Length: > 0 } conda)
            folders.AddRange(Path.Join(conda, "lib"), Path.Join(conda, "Library", "bin"));
        folders.Add(Path.Join(Environment.GetEnvironmentVariable("OSGEO4W_ROOT") ?? @"C:\OSGeo4W", "bin"));
        folders.AddRange(QgisFolders(@"C:\Program Files", "bin"));
        folders.AddRange(QgisFolders("/Applications", "Contents/MacOS/lib", "Contents/Frameworks"));
        return folders;
    }

    private static IEnumerable<string> QgisFolders(string parent, params string[] subfolders)
    {
        if (!Directory.Exists(parent))
            return [];
        return Directory
            .GetDirectories(parent, "QGIS*")
            .OrderDescending()
            .SelectMany(installation => subfolders.Select(subfolder => Path.Join(installation, subfolder)));
    }
}
