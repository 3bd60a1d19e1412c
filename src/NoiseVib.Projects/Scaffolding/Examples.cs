using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Scaffolding;

/// <summary>The projects of <c>data/examples/</c>, which are built in so that an installed tool has them.</summary>
internal static class Examples
{
    private static readonly (string Resource, string Example, string File)[] Files =
    [
        .. typeof(Examples)
            .Assembly.GetManifestResourceNames()
            .Select(resource => (resource, Steps: resource.Split(['/', '\\'], 3)))
            .Where(each => each.Steps is ["examples", _, _])
            .Select(each => (each.resource, each.Steps[1], each.Steps[2])),
    ];

    public static string[] Names => [.. Files.Select(file => file.Example).Distinct().Order()];

    /// <summary>Copies one into a folder, unless that would replace a file.</summary>
    public static void Copy(string name, string folder)
    {
        var files = Files
            .Where(file => file.Example == name)
            .Select(file => (file.Resource, Path: Path.Join(folder, file.File)))
            .ToList();
        if (files.Find(file => Path.Exists(file.Path)).Path is { } taken)
            throw new InputException($"{taken} exists already. Name an empty or a new folder for the example.");
        foreach (var (resource, path) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? folder);
            using var source = typeof(Examples).Assembly.GetManifestResourceStream(resource)
                ?? throw new FileNotFoundException(resource);
            using var target = new FileStream(path, FileMode.CreateNew);
            source.CopyTo(target);
        }
    }
}
