using System.Text.RegularExpressions;

namespace NoiseVib.Publishing.Output;

/// <summary>A name for each phase that is safe as a folder on any system, and differs from all others in any case.</summary>
internal sealed partial class FileNames
{
    private const int Longest = 60;

    private readonly Dictionary<string, string> names = [];

    public FileNames(IEnumerable<string> phases, params IEnumerable<string> alsoTaken)
    {
        var taken = new HashSet<string>(
            ["zones", "figures", "notices", "scenarios", "gis"],
            StringComparer.OrdinalIgnoreCase
        );
        taken.UnionWith(alsoTaken);
        // Names that are safe as they are get first choice.
        foreach (string phase in phases.OrderBy(phase => Safe(phase) != phase))
        {
            string name = Safe(phase);
            for (int number = 2; !taken.Add(name); number++)
                name = $"{Safe(phase)}-{number}";
            names[phase] = name;
        }
    }

    public string this[string phase] => names[phase];

    private static string Safe(string phase)
    {
        string name = Unsafe().Replace(phase, "-").Trim('-', '.', ' ');
        name = name.Length > Longest ? name[..Longest].TrimEnd('-', '.', ' ') : name;
        return name.Length == 0 ? "phase"
            : Reserved().IsMatch(name) ? "phase-" + name.Replace('.', '-')
            : name;
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N} ._()+&,-]+|\.{2,}")]
    private static partial Regex Unsafe();

    /// <summary>Windows's devices, and what could be taken for a result file.</summary>
    [GeneratedRegex(
        @"^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.(csv|json|gpkg|pdf|docx|xlsx|html)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Reserved();
}
