namespace NoiseVib.Gis.Text;

/// <summary>The input is at fault. Each mistake names its file, its cause and its fix.</summary>
internal sealed class InputException(params IReadOnlyList<string> mistakes) : Exception(string.Join('\n', mistakes))
{
    public IReadOnlyList<string> Mistakes => mistakes;
}
