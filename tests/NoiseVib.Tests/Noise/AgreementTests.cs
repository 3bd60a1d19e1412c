using Xunit.Sdk;

namespace NoiseVib.Tests.Noise;

public class AgreementTests
{
    [Theory]
    [InlineData(1000, 1, 60, double.NaN)]
    [InlineData(1000, 1, double.NaN, 60)]
    [InlineData(1000, 1, double.NaN, double.NaN)]
    [InlineData(10_000, 1, 60, double.NegativeInfinity)]
    [InlineData(10_000, 1, double.PositiveInfinity, 60)]
    [InlineData(1000, 2, 60, 60.06)]
    [InlineData(9999, 1, 60, 56.9)]
    [InlineData(10_000, 2, 60, 63.1)]
    [InlineData(10_000, 1, 60, 85.1)]
    public void It_fails_on_a_miss_that_no_path_explains(int levels, int misses, double expected, double actual) =>
        Assert.Throws<TrueException>(Of(levels, misses, expected, actual).Holds);

    [Theory]
    [InlineData(1000, 1000, 60, 60.04)]
    [InlineData(1000, 1000, double.NegativeInfinity, double.NegativeInfinity)]
    [InlineData(1000, 1, 60, 62.9)]
    [InlineData(10_000, 1, 60, 84.9)]
    public void It_allows_rounding_and_a_rare_path(int levels, int misses, double expected, double actual) =>
        Of(levels, misses, expected, actual).Holds();

    /// <summary>Spectra of two bands, of which the first always agrees.</summary>
    private static Agreement Of(int levels, int misses, double expected, double actual)
    {
        IEnumerable<double[]> Spectra(double odd) =>
            Enumerable.Range(0, levels).Select(i => new[] { 50, i < misses ? odd : 60 });
        var agreement = new Agreement();
        agreement.Add(Spectra(expected), Spectra(actual));
        return agreement;
    }
}
