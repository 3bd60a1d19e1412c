using NetTopologySuite.Geometries;
using NoiseVib.Calculations;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Publishing.Viewer;
using NoiseVib.Spatial;

namespace NoiseVib.Workspaces.Addresses;

/// <summary>What was found for an address: an answer, or else the addresses that may have been meant.</summary>
/// <param name="Answer">Null unless exactly one address matches.</param>
/// <param name="Matches">How many addresses match.</param>
/// <param name="Suggestions">Some of those or, if none does, some that are spelt alike.</param>
internal sealed record AddressLookup(AddressAnswer? Answer, int Matches, IReadOnlyList<string> Suggestions)
{
    private const int MaxSuggestions = 8;

    /// <summary>A point further from the work than this, in metres, is taken for a slip.</summary>
    private const double MaxDistance = 1e6;

    public static AddressLookup Find(Calculation calculation, string address)
    {
        var book = calculation.Neighbourhood.Book;
        var found = book.Find(address);
        if (found is [var only])
            return new(AddressAnswer.Compute(calculation, only), 1, []);
        var candidates = found.Count > 0 ? found : book.Similar(address);
        return new(null, found.Count, [.. candidates.Take(MaxSuggestions).Select(each => each.Address)]);
    }

    /// <summary>A point in the frame, from "LON,LAT" in WGS84 or, in a local project, "X,Y".</summary>
    /// <exception cref="FormatException">It is not such a point near the work.</exception>
    public static Point ParsePoint(string text, Georeference georeference)
    {
        bool isLocal = georeference.LonLatCrs is null;
        if (text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) is not [var first, var second])
        {
            string example = isLocal ? "X,Y, as in 120,-45" : "LON,LAT, as in -122.65,45.46";
            throw new FormatException($"\"{text}\" is not two numbers. Write {example}.");
        }

        Xy InFrame(double east, double north) =>
            isLocal || (Math.Abs(east) <= 180 && Math.Abs(north) <= 90)
                ? georeference.ToFrame([new Xy(east, north)], georeference.LonLatCrs)[0]
                : new(double.NaN, double.NaN);
        double x = Quantity.Number(first);
        double y = Quantity.Number(second);
        var at = InFrame(x, y);
        bool isNear = at.Length < InputLimits.MaxDistanceFromWork;
        if (!isLocal && !isNear && InFrame(y, x).Length < InputLimits.MaxDistanceFromWork)
        {
            throw new FormatException(
                $"\"{text}\" seems to have latitude and longitude swapped. Longitude comes first: {second},{first}."
            );
        }
        if (isLocal || at.Length < MaxDistance)
            return Planar.Point(at.X, at.Y);
        throw new FormatException(
            $"\"{text}\" is not a longitude and latitude within 1,000 km of the work. "
                + "Check the signs, and that longitude comes first."
        );
    }
}
