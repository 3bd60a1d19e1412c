using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Values;

/// <summary>A value that is given outside the project file, and read by the same rules.</summary>
internal static class OptionValue
{
    /// <summary>Parses an option's text as the project file would; a mistake names the option.</summary>
    public static T Parse<T>(string option, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (FormatException fault)
        {
            throw new InputException($"{option}: {fault.Message}");
        }
    }
}
