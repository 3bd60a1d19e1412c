using System.Reflection;
using System.Runtime.InteropServices;
using NoiseVib.Gis.Gdal;
using NoiseVib.Spatial;

namespace NoiseVib.Tests.Input;

/// <summary>GDAL's object for a CRS must stay with one thread, though a <see cref="Crs"/> is shared.</summary>
public class CrsTests
{
    [Fact]
    public void Only_a_crs_keeps_a_native_one_and_it_keeps_it_private()
    {
        const BindingFlags Any =
            BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var holders = typeof(Crs)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetFields(Any))
            .Where(field => field.FieldType == typeof(SpatialReference));

        var holder = Assert.Single(holders);
        Assert.Equal((typeof(Crs), true), (holder.DeclaringType, holder.IsPrivate));
        Assert.False(typeof(Crs).IsAssignableTo(typeof(SafeHandle)));
    }

    [Fact]
    public void A_change_to_a_native_copy_reaches_no_one_else()
    {
        var crs = Crs.Parse("EPSG:32617");
        string before = crs.Wkt;

        using (var copy = crs.NativeCopy())
            Assert.Equal(0, Native.OSRSetLinearUnits(copy, "foot", 0.3048));

        Assert.Equal(before, crs.Wkt);
    }

    [Fact]
    public async Task Threads_that_share_a_crs_get_the_same_answers()
    {
        var utm = Crs.Parse("EPSG:32617");
        var lonLat = Crs.Wgs84;
        void Use()
        {
            for (int i = 0; i < 20; i++)
            {
                using var toUtm = Transformation.Between(lonLat, utm);
                // The zone's central meridian meets the equator at its false easting.
                Assert.Equal(500_000, toUtm.Apply([new Xy(-81, 0)])[0].X, 0.001);
                Assert.Equal("WGS 84 / UTM zone 17N (EPSG:32617)", utm.Name);
                Assert.Contains("32617", utm.Wkt, StringComparison.Ordinal);
            }
        }

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(Use)));
    }
}
