using NetTopologySuite.Geometries;
using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Spatial;

namespace NoiseVib.Gis.Formats;

/// <summary>Where a CRS lists north before east, some city models follow it and some do not.</summary>
internal static class AxisOrder
{
    /// <summary>Takes the order that lands in the CRS's area of use or, if both do, the CRS's own.</summary>
    public static Layer Settle(Layer layer, DiagnosticLog notes)
    {
        var first = layer.Features.Select(feature => feature.Geometry?.Coordinate).FirstOrDefault(at => at is not null);
        if (layer.Crs is not { ListsNorthFirst: true } crs || first is null)
            return layer;
        using var toLonLat = Transformation.Between(crs, Crs.Wgs84);
        double[] outside =
        [
            .. toLonLat
                .Apply([new Xy(first.X, first.Y), new Xy(first.Y, first.X)])
                .Select(at => Math.Abs(at.Y) <= 90 ? crs.DegreesOutside(at) : double.PositiveInfinity),
        ];
        if (outside[0] < outside[1])
            return layer;
        notes.Notice($"{layer.Source.Name} is read with north before east, as {crs.Name} prescribes.");
        return layer with
        {
            Features = [.. layer.Features.Select(each => each with { Geometry = Swap(each.Geometry) })],
        };
    }

    private static Geometry? Swap(Geometry? geometry) =>
        geometry is null
            ? null
            : Planar.Edit(geometry, line => [.. line.Select(at => new CoordinateZ(at.Y, at.X, at.Z))]);
}
