using NetTopologySuite.Geometries;

namespace NoiseVib.Gis.Export;

/// <summary>A table with a geometry for each row, in the result CRS.</summary>
internal sealed record ResultLayer(string Name, Dimension Kind, ResultTable Table, IReadOnlyList<Geometry> Geometries);
