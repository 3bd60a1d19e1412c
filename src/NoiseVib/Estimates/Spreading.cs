using NoiseVib.Units;

namespace NoiseVib.Estimates;

/// <summary>
/// The FTA formula for a point source with no map: L = L50 − 20 lg(D/50) − 10 G lg(D/50) − allowance, with the G term
/// only beyond 50 ft.
/// </summary>
internal sealed record Spreading(double G, double Allowance)
{
    public static Length Reference { get; } = Length.FromFeet(50);

    public double LevelAt(double atReference, Length distance)
    {
        double decades = Math.Log10(Math.Max(1, distance.Metres) / Reference.Metres);
        return atReference - Allowance - 20 * decades - 10 * G * Math.Max(0, decades);
    }

    public Length DistanceTo(double atReference, double limit)
    {
        double fall = atReference - Allowance - limit;
        double fallPerDecade = fall > 0 ? 20 + 10 * G : 20;
        return Length.FromMetres(Reference.Metres * Math.Pow(10, fall / fallPerDecade));
    }
}
