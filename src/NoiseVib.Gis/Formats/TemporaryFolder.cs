namespace NoiseVib.Gis.Formats;

/// <summary>
/// A folder for files that must be unzipped or mended, so that the user's own are never changed.
/// It is made on first use.
/// </summary>
internal sealed class TemporaryFolder : IDisposable
{
    private DirectoryInfo? root;

    public string NewFolder()
    {
        root ??= Directory.CreateTempSubdirectory("noisevib-");
        return root.CreateSubdirectory(Path.GetRandomFileName()).FullName;
    }

    public void Dispose() => root?.Delete(recursive: true);
}
