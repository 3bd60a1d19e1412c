using System.Text.RegularExpressions;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// A name for each phase or scenario that is safe as a folder on any system, and is unique even where case is ignored.
/// </summary>
internal sealed partial class FileNames
{
    private const int MaxLength = 60;

    private static readonly string[] ResultFolders = ["zones", "figures", "notices", "scenarios", "gis"];

    private readonly Dictionary<string, string> names = [];

    public FileNames(IEnumerable<string> phases, params IEnumerable<string> alsoTaken)
    {
        var taken = new HashSet<string>(ResultFolders, StringComparer.OrdinalIgnoreCase);
        taken.UnionWith(alsoTaken);
        // Names that are safe as they are get first choice.
        foreach (string phase in phases.OrderBy(phase => MakeSafe(phase) != phase))
        {
            string name = MakeSafe(phase);
            for (int number = 2; !taken.Add(name); number++)
                name = $"{MakeSafe(phase)}-{number}";
            names[phase] = name;
        }
    }

    public string this[string phase] => names[phase];

    /// <summary>How the names of a phase's layers begin. A GeoPackage refuses some names that a folder may have.</summary>
    public string LayerStem(string phase)
    {
        string stem = names[phase];
        if (!RefusedAsLayer().IsMatch(stem + "_"))
            return stem;
        do stem = "phase_" + stem;
        while (names.Values.Contains(stem, StringComparer.OrdinalIgnoreCase));
        return stem;
    }

    private static string MakeSafe(string phase)
    {
        string name = UnsafeCharacters().Replace(phase, "-").Trim('-', '.', ' ');
        name = name.Length > MaxLength ? name[..MaxLength].TrimEnd('-', '.', ' ') : name;
        return name.Length == 0 ? "phase"
            : Reserved().IsMatch(name) ? "phase-" + name.Replace('.', '-')
            : name;
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N} ._()+&,-]+|\.{2,}")]
    private static partial Regex UnsafeCharacters();

    /// <summary>A sign at the start, or the start of one of the format's own tables.</summary>
    [GeneratedRegex(@"^([()+&,]|gpkg|sqlite_|rtree_)", RegexOptions.IgnoreCase)]
    private static partial Regex RefusedAsLayer();

    /// <summary>The names of Windows's devices, and names that could be taken for a result file.</summary>
    [GeneratedRegex(
        @"^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.(csv|json|gpkg|pdf|docx|xlsx|html)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Reserved();
}
