using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Values;

/// <summary>
/// Matches what the user wrote to one of a list of names, and returns the name as the list spells it.
/// </summary>
internal static class KnownNames
{
    /// <exception cref="FormatException">The text is none of the names.</exception>
    public static string Choose(string text, params IEnumerable<string> names) =>
        Keywords.Choice(text, [.. names.Select(name => (name, name))]);

    public static string ChooseName(this Node node, IEnumerable<string> names) => node.As(text => Choose(text, names));
}
