using System.Text.Encodings.Web;
using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Gis.Layers;
using NoiseVib.Spatial;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>The parts of the YAML that a remedy is printed as.</summary>
internal static class RemedyYaml
{
    private const int CommentWidth = 110;

    /// <summary>The decimals that keep about a millimetre, in degrees.</summary>
    private const int DegreeDecimals = 8;

    /// <summary>The decimals that keep about a millimetre, in metres or feet.</summary>
    private const int LengthDecimals = 3;

    private static readonly JsonSerializerOptions RelaxedEscaping = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>An item of <c>scenarios</c>, with one list of changes.</summary>
    public static string Scenario(string name, string key, IEnumerable<string> entries) =>
        $"  - name: {name}\n    {key}:\n" + string.Concat(entries.Select(entry => $"      - {{{entry}}}\n"));

    /// <summary>The keys that say which machine a change is for.</summary>
    public static string Selector(string machine, IReadOnlyList<string> phases)
    {
        string phase = phases is [var only] ? Quote(only) : $"[{string.Join(", ", phases.Select(Quote))}]";
        return $"machine: {Quote(machine)}, phase: {phase}";
    }

    /// <summary>The <c>location</c> key for a shape in the local frame.</summary>
    public static string Location(Georeference georeference, Geometry shape) =>
        $"location: {{{Wkt(ToProjectCrs(georeference, [shape])[0])}}}";

    /// <summary>The <c>wkt</c> key for a shape in the project's own coordinates.</summary>
    public static string Wkt(Geometry shape) => $"wkt: \"{new WKTWriter().Write(shape)}\"";

    /// <summary>Takes shapes from the local frame to the project's own coordinates, rounded for printing.</summary>
    public static Geometry[] ToProjectCrs(Georeference georeference, IReadOnlyList<Geometry> shapes)
    {
        int decimals = georeference.ProjectCrs is { IsGeographic: true } ? DegreeDecimals : LengthDecimals;
        // Adding zero turns -0 into 0.
        Coordinate Round(Coordinate point) => new(Math.Round(point.X, decimals) + 0, Math.Round(point.Y, decimals) + 0);
        Geometry Rounded(Geometry shape) => Planar.Edit(shape, points => Array.ConvertAll(points, Round));
        return [.. georeference.FromFrame(shapes, georeference.ProjectCrs).Select(Rounded)];
    }

    /// <summary>A paragraph as comment lines. One that starts with a space is a list item, on one line.</summary>
    public static IEnumerable<string> Comment(string paragraph) => Wrap(paragraph).Select(line => $"  # {line}");

    /// <summary>A JSON string is also a YAML string.</summary>
    private static string Quote(string text) => JsonSerializer.Serialize(text, RelaxedEscaping);

    private static IEnumerable<string> Wrap(string paragraph)
    {
        // A line break in a user's text must not end the comment.
        static char Blank(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029' ? ' ' : letter;
        string[] words = string.Concat(paragraph.Select(Blank)).Split(' ', StringSplitOptions.RemoveEmptyEntries);

        bool isListItem = paragraph.StartsWith(' ');
        string line = isListItem ? " " : "";
        foreach (string word in words)
        {
            if (line.Length + word.Length >= CommentWidth && !isListItem)
            {
                yield return line;
                line = "";
            }
            line += (line.Length > 0 ? " " : "") + word;
        }
        yield return line;
    }
}
