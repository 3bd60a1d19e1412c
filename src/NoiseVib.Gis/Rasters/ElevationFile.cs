using NoiseVib.Gis.Formats;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Rasters;

/// <summary>
/// One file of elevations, perhaps in a zip file or gzipped. Far terrain is read only when it is needed, so nothing is
/// held open: a packed file is unpacked again for each reading.
/// </summary>
/// <param name="FullPath">The file on the disk.</param>
/// <param name="Member">Its path within that, if that is a zip file.</param>
/// <param name="Source">Its entry in the project file, named after this file.</param>
internal sealed record ElevationFile(string FullPath, string? Member, LayerSource Source)
{
    private const int MaxPrjBytes = 1 << 20;

    private static readonly string[] Extensions = [".tif", ".tiff", ".asc", ".img", ".xyz"];

    public bool IsXyz => ExtensionOf(Member ?? FullPath) == ".xyz";

    public static bool IsElevationFile(string path) => Extensions.Contains(ExtensionOf(path));

    /// <summary>The files on the disk that bear on its values or its place.</summary>
    public IEnumerable<string> InputFiles()
    {
        string?[] beside = Member is null
            ? [PrjOf(FullPath), LocalPaths.Sibling(FullPath, ".tfw"), $"{FullPath}.aux.xml", $"{FullPath}.msk"]
            : [];
        return beside.OfType<string>().Where(File.Exists).Prepend(FullPath);
    }

    /// <summary>
    /// The path of the file itself. <paramref name="unzipped"/> holds the folders of zip files so far.
    /// </summary>
    public string Unpack(TemporaryFolder scratch, Dictionary<string, string> unzipped)
    {
        string path = FullPath;
        if (Member is not null)
        {
            if (!unzipped.TryGetValue(FullPath, out string? folder))
            {
                folder = scratch.NewFolder();
                Archive.Extract(FullPath, Source.Name, folder);
                unzipped[FullPath] = folder;
            }
            path = Path.Join(folder, Member);
        }
        return GzipFile.InnerPath(path) != path || GzipFile.IsGzip(path) ? Gunzip(path, scratch.NewFolder()) : path;
    }

    /// <summary>The CRS in a .prj file beside the unpacked file, which GDAL reads only for an ASCII grid.</summary>
    public Crs? CrsBeside(string unpacked)
    {
        if (PrjOf(unpacked) is not { } prj)
            return null;
        string wkt = TextFile.Read(prj, Path.GetFileName(prj), MaxPrjBytes, new DiagnosticLog());
        return Crs.Parse(wkt) ?? throw LayerPlacer.NoCrsMistake(Source);
    }

    private static string ExtensionOf(string path) => Path.GetExtension(GzipFile.InnerPath(path)).ToLowerInvariant();

    private static string? PrjOf(string path) =>
        LocalPaths.Sibling(GzipFile.InnerPath(path), ".prj") ?? LocalPaths.Sibling(path, ".prj");

    private string Gunzip(string path, string folder)
    {
        string target = GzipFile.Unpack(path, Source.Name, folder);
        if (PrjOf(path) is { } prj)
            File.Copy(prj, Path.ChangeExtension(target, ".prj"));
        return target;
    }
}
