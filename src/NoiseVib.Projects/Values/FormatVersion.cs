using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Values;

/// <summary>The <c>version</c> key of project, criteria and theme files.</summary>
internal static class FormatVersion
{
    public const int Current = 1;

    public static void Check(Node root)
    {
        if (root["version"] is { } version && version.As(text => Quantity.Integer(text, 1, int.MaxValue)) > Current)
            throw version.Mistake(
                $"this file is version {version.Text}, and this NoiseVib reads up to version {Current}. "
                    + "Install a newer NoiseVib."
            );
    }
}
