using NoiseVib.Units;

namespace NoiseVib.Vibration.Laws;

/// <summary>
/// The values under a machine's <c>vibration</c>, by key. One that is wrong or missing is reported there.
/// </summary>
internal interface ILawArguments
{
    /// <summary>The project's exponent, for a law that has none of its own.</summary>
    double UsualExponent();

    Velocity Ppv(string key);

    /// <summary>The example is shown if the key is missing.</summary>
    Length Distance(string key, string example);

    double Pounds(string key);

    double? OptionalNumber(string key, double min, double max);

    double? OptionalDecibels(string key);
}
