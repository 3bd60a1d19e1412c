namespace NoiseVib.Gis.Gdal;

/// <summary>Sets some of GDAL's configuration options on this thread, until it is disposed of.</summary>
internal sealed class ThreadOptions : IDisposable
{
    private readonly (string Key, string? Value)[] options;

    public ThreadOptions(params (string Key, string? Value)[] options)
    {
        this.options = options;
        GdalLibrary.Load();
        foreach (var (key, value) in options)
            Native.CPLSetThreadLocalConfigOption(key, value);
    }

    public void Dispose()
    {
        foreach (var (key, _) in options)
            Native.CPLSetThreadLocalConfigOption(key, null);
    }
}
