using CsCheck;

namespace NoiseVib.Tests.Noise;

/// <summary>
/// Properties that try the same cases on every run. Set NOISEVIB_ROUNDS to 100, say, to try a hundred times as many.
/// </summary>
internal static class Seeded
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("NOISEVIB_ROUNDS") ?? "1");

    public static Gen<double> Between(double low, double high) =>
        Gen.Double.Unit.Select(share => low + (high - low) * share);

    /// <summary>CsCheck's seed fixes only its first case, so each case is given its own.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        for (uint i = 0; i < count * Rounds; i++)
            cases.Sample(
                check,
                seed: new PCG(i, 0x9E3779B97F4A7C15 * (i + 1)).ToString(),
                iter: 1,
                threads: 1,
                print: _ => $"case {i}"
            );
    }
}
