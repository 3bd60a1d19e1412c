namespace NoiseVib.Projects.Values;

/// <summary>
/// The files of <c>data/</c> and <c>styles/</c>, which are built into the assembly so that they cannot go missing.
/// </summary>
internal static class BuiltIn
{
    public static string Text(string name)
    {
        var stream = typeof(BuiltIn).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name);
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }

    /// <summary>The names in a folder, without their extensions.</summary>
    public static string[] Names(string folder) =>
        [
            .. typeof(BuiltIn)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal))
                .Select(name => Path.GetFileNameWithoutExtension(name))
                .Order(),
        ];
}
