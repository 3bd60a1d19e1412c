namespace NoiseVib.Gis.Text;

/// <summary>Helps with names that are nearly right.</summary>
internal static class NameSuggester
{
    /// <summary>A sentence that offers the nearest known name, with a space before it; empty if none is near.</summary>
    public static string Suggest(string written, IEnumerable<string> known) =>
        Nearest(written, known) is { } nearest ? $" Did you mean \"{nearest}\"?" : "";

    /// <summary>Whether a word is one slip of the hand from a name, and so can hardly be meant as another.</summary>
    public static bool IsSlip(string written, string name) =>
        name.Length > 4 && written.Length < 100 && Distance(TextFormat.Bare(written), TextFormat.Bare(name)) == 1;

    private static string? Nearest(string written, IEnumerable<string> known)
    {
        string wanted = TextFormat.Bare(written.Length > 100 ? written[..100] : written);
        double Cost(string name) =>
            Math.Min(
                Distance(wanted, name),
                Math.Min(name.Length, wanted.Length) >= 3
                && (name.Contains(wanted, StringComparison.Ordinal) || wanted.Contains(name, StringComparison.Ordinal))
                    ? 1.5 + Math.Abs(name.Length - wanted.Length) / 100.0
                    : int.MaxValue
            );
        return known
            .Select(name =>
                (name, Cost: Math.Min(Cost(TextFormat.Bare(name)), 0.5 + Cost(ColumnHeading.Of(name).Name)))
            )
            .Where(pair => pair.Cost <= Math.Max(2, wanted.Length / 3))
            .OrderBy(pair => pair.Cost)
            .Select(pair => pair.name)
            .FirstOrDefault();
    }

    /// <summary>Edits between two words, where swapping two letters is one.</summary>
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1),
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}
