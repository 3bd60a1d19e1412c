namespace NoiseVib.Projects.Settings;

/// <summary>The formats that vector layers can be written in, besides GeoPackage and GeoJSON.</summary>
internal enum VectorFormat
{
    Shapefile,
    Kmz,
    Dxf,
}
