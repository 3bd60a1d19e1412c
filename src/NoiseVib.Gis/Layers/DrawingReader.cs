using NoiseVib.Gis.Text;

namespace NoiseVib.Gis.Layers;

/// <summary>Reads DXF files, in their own coordinates.</summary>
internal sealed class DrawingReader(DiagnosticLog notes)
{
    public Layer Read(string path, LayerSource source) =>
        VectorReader.Read(path, source, notes, source.Encoding?.WebName) with
        {
            IsTyped = true,
        };
}
