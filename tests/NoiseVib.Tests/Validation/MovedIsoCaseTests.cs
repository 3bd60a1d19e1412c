using NoiseVib.Spatial;

namespace NoiseVib.Tests.Validation;

public class MovedIsoCaseTests
{
    [Theory]
    [InlineData(37, false, 0)]
    [InlineData(90, false, 0)]
    [InlineData(0, true, 0)]
    [InlineData(0, false, 10_000)]
    [InlineData(211, true, -10_000)]
    public void The_cases_pass_turned_mirrored_and_moved(double degrees, bool mirrored, double metres)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        var east = new Xy(cos, sin);
        Xy Move(Xy point) => east * point.X + east.Left * (mirrored ? -point.Y : point.Y) + new Xy(metres, metres);
        Assert.All(IsoCases.Standard, test =>
            Assert.All(test.Run(Move), figure => Assert.True(figure.Passes, $"{test.Id}: {figure}"))
        );
    }
}
