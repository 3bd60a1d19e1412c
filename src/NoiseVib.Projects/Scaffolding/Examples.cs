using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Scaffolding;

/// <summary>The projects of <c>data/examples/</c>, which are built in so that an installed tool has them.</summary>
internal static class Examples
{
    private static readonly ExampleFile[] Files = [.. FindFiles()];

    public static string[] Names => [.. Files.Select(file => file.Example).Distinct().Order()];

    /// <summary>Copies one into a folder, unless that would replace a file.</summary>
    public static void Copy(string name, string folder)
    {
        var files = Files
            .Where(file => file.Example == name)
            .Select(file => (file.Resource, Path: Path.Join(folder, file.File)))
            .ToList();
        foreach (var (_, path) in files)
        {
            if (Path.Exists(path))
                throw new InputException($"{path} exists already. Name an empty or a new folder for the example.");
        }
        foreach (var (resource, path) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? folder);
            using var source = typeof(Examples).Assembly.GetManifestResourceStream(resource)
                ?? throw new FileNotFoundException(resource);
            using var target = new FileStream(path, FileMode.CreateNew);
            source.CopyTo(target);
        }
    }

    private static IEnumerable<ExampleFile> FindFiles()
    {
        foreach (string resource in typeof(Examples).Assembly.GetManifestResourceNames())
        {
            if (resource.Split(['/', '\\'], 3) is ["examples", var example, var file])
                yield return new ExampleFile(resource, example, file);
        }
    }

    private sealed record ExampleFile(string Resource, string Example, string File);
}
