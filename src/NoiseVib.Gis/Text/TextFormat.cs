namespace NoiseVib.Gis.Text;

/// <summary>Lists, counts and names, as messages and reports write them.</summary>
internal static class TextFormat
{
    /// <summary>Such as "a, b, c and 4 more".</summary>
    public static string List(IEnumerable<string> names, int most = 40)
    {
        string[] all = [.. names];
        return all.Length == 0
            ? "none"
            : string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {all.Length - most:N0} more" : "");
    }

    /// <summary>A count with its noun: "1 building", "2 buildings".</summary>
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>A name without its case, spaces and punctuation.</summary>
    public static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
