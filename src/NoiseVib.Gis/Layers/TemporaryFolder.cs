namespace NoiseVib.Gis.Layers;

/// <summary>A temporary folder, made only if it is used, for files that must be unzipped or mended. The user's own are never touched.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private DirectoryInfo? root;

    public string NewFolder() =>
        (root ??= Directory.CreateTempSubdirectory("noisevib-")).CreateSubdirectory(Path.GetRandomFileName()).FullName;

    public void Dispose() => root?.Delete(recursive: true);
}
