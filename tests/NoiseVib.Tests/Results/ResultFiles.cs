namespace NoiseVib.Tests.Results;

/// <summary>Looks into a sandbox's results folder.</summary>
internal static class ResultFiles
{
    /// <summary>The files that are not hidden, by their paths within the results folder, in order.</summary>
    public static string[] Results(this Sandbox box) =>
        [
            .. Directory
                .GetFiles(box.PathOf("out"), "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(box.PathOf("out"), path).Replace('\\', '/'))
                .Where(name => !name.Contains(".noisevib-", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];

    public static string[] KeptAside(this Sandbox box) =>
        Array.FindAll(box.Results(), name => name.Contains(".kept", StringComparison.Ordinal));

    public static string ReadResult(this Sandbox box, string name) => File.ReadAllText(box.PathOf($"out/{name}"));

    public static void EditProject(this Sandbox box, string from, string to)
    {
        string text = File.ReadAllText(box.Project);
        Assert.Contains(from, text, StringComparison.Ordinal);
        box.Write("project.yaml", text.Replace(from, to, StringComparison.Ordinal));
    }
}
