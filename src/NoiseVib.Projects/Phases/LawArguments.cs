using NoiseVib.Gis.Text;
using NoiseVib.Projects.Catalogues;
using NoiseVib.Units;
using NoiseVib.Vibration.Laws;

namespace NoiseVib.Projects.Phases;

/// <summary>Gives a vibration law its values from a machine's <c>vibration</c>.</summary>
internal sealed class LawArguments(Node node, UnitSystem units, Func<double> usualExponent) : ILawArguments
{
    public double UsualExponent() => usualExponent();

    public Velocity Ppv(string key) => node.Require(key, "0.2 in/s").As(text => Quantity.Ppv(text, units));

    public Length Distance(string key, string example) =>
        node.Require(key, example).As(text => EmissionValues.Distance(text, units));

    public double Pounds(string key) => node.Require(key, "5 lb").As(Quantity.Pounds);

    public double? OptionalNumber(string key, double min, double max) =>
        node[key]?.As(text => Quantity.Number(text, min, max));

    public double? OptionalDecibels(string key) => node[key]?.As(text => Quantity.Decibels(text));
}
