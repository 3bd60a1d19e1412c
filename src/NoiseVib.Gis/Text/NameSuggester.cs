namespace NoiseVib.Gis.Text;

/// <summary>Suggests the known name that a misspelt one was meant to be.</summary>
internal static class NameSuggester
{
    /// <summary>Longer text is not compared in full, since the time taken grows with its length.</summary>
    private const int MaxLength = 100;

    /// <summary>The cost, in edits, of one name being part of the other.</summary>
    private const double SubstringCost = 1.5;

    /// <summary>The extra cost of matching a name only without its unit, as "height" does "height_ft".</summary>
    private const double OmittedUnitCost = 0.5;

    /// <summary>A sentence that offers the nearest name, with a space before it; empty if none is near.</summary>
    public static string Suggest(string written, IEnumerable<string> known) =>
        Nearest(written, known) is { } nearest ? $" Did you mean \"{nearest}\"?" : "";

    /// <summary>Whether a word is one edit from a name that is long enough for this to be no coincidence.</summary>
    public static bool IsTypo(string written, string name) =>
        name.Length > 4
        && written.Length < MaxLength
        && EditDistance(TextFormat.NormaliseName(written), TextFormat.NormaliseName(name)) == 1;

    private static string? Nearest(string written, IEnumerable<string> known)
    {
        string wanted = TextFormat.NormaliseName(written.Length > MaxLength ? written[..MaxLength] : written);
        int maxCost = Math.Max(2, wanted.Length / 3);
        return known
            .Select(name => (Name: name, Cost: CostWithOrWithoutUnit(wanted, name)))
            .Where(candidate => candidate.Cost <= maxCost)
            .OrderBy(candidate => candidate.Cost)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    private static double CostWithOrWithoutUnit(string wanted, string name) =>
        Math.Min(
            Cost(wanted, TextFormat.NormaliseName(name)),
            OmittedUnitCost + Cost(wanted, ColumnHeading.Parse(name).Name)
        );

    private static double Cost(string wanted, string name)
    {
        int edits = EditDistance(wanted, name);
        bool isSubstring =
            name.Contains(wanted, StringComparison.Ordinal) || wanted.Contains(name, StringComparison.Ordinal);
        if (!isSubstring || Math.Min(name.Length, wanted.Length) < 3)
            return edits;
        double tieBreak = Math.Abs(name.Length - wanted.Length) / 100.0;
        return Math.Min(edits, SubstringCost + tieBreak);
    }

    /// <summary>The Levenshtein distance, but swapping two adjacent letters is one edit.</summary>
    private static int EditDistance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }
                int bySubstitution = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                int byInsertionOrDeletion = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                edits[i, j] = Math.Min(bySubstitution, byInsertionOrDeletion);
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap)
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }
        return edits[a.Length, b.Length];
    }
}
