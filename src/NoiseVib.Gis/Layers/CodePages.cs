using System.Globalization;
using System.Text;
using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>The names that .cpg files and XML declarations give to encodings.</summary>
internal static class CodePages
{
    /// <summary>Null if it is not known.</summary>
    public static Encoding? Find(string text)
    {
        var provider = CodePagesEncodingProvider.Instance;
        string name = TextFile.Tidy(text);
        // The digits in these names are no code page.
        if (name.StartsWith("GB", StringComparison.OrdinalIgnoreCase))
            return provider.GetEncoding("GB18030");
        if (name is "28591")
            return TextFile.Windows1252;
        bool isNumber = ushort.TryParse(name, CultureInfo.InvariantCulture, out ushort page) && page > 0;
        return TextFile.FindEncoding(name) ?? (isNumber ? provider.GetEncoding(page) : provider.GetEncoding(name));
    }
}
