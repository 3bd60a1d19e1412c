using NoiseVib.Spatial;

namespace NoiseVib.Tests.Validation;

/// <summary>A case of ISO/TR 17534-3. Each has 93 dB in every band, at 20 °C and 70%.</summary>
/// <param name="Id">Its number in the report.</param>
/// <param name="Subject">What it tries.</param>
/// <param name="Source">x, y and the height above the ground, in metres.</param>
/// <param name="Receiver">The same.</param>
/// <param name="Expected">The A-weighted level in each band, then their sum; or the sum alone.</param>
internal sealed record IsoCase(string Id, string Subject, string Source, string Receiver, double[] Expected)
{
    private static readonly (string Ring, double Z)[] Ramp =
    [
        ("0 -10, 120 -10, 120 60, 0 60", 0),
        ("120 -10, 210 -10, 210 60, 120 60", 0),
        ("185 -5, 205 -5, 205 55, 185 55", 10),
    ];
    private static readonly string[] StripRings =
    [
        "0 -10, 50 -10, 50 60, 0 60",
        "50 -10, 150 -10, 150 60, 50 60",
        "150 -10, 210 -10, 210 60, 150 60",
    ];

    public double Tolerance { get; init; } = 0.05;

    public string Method { get; init; } = "iso9613";

    public double Ground { get; init; }

    /// <summary>The ground factor of three strips across the path.</summary>
    public double[] Strips { get; init; } = [];

    /// <summary>Whether the ground rises by 10 m before the receiver.</summary>
    public bool OnRamp { get; init; }

    public bool Alternative { get; init; }

    public (string Ring, double Roof)[] Buildings { get; init; } = [];

    /// <summary>Its top edge: x, y and the elevation.</summary>
    public string Barrier { get; init; }

    /// <summary>The barrier's. Only a case that gives it has reflections.</summary>
    public double[] Absorption { get; init; } = [];

    /// <summary>Writes the case as a project, with every point moved, and has the command explain it.</summary>
    public Figure[] Run(Func<Xy, Xy> move)
    {
        string Moved(string points, string z = "") =>
            string.Join(
                ", ",
                points
                    .Split(", ")
                    .Select(point => point.Split(' '))
                    .Select(parts =>
                        move(new Xy(double.Parse(parts[0]), double.Parse(parts[1]))) is var at
                            ? $"{at.X} {at.Y} {parts.ElementAtOrDefault(2) ?? z}".TrimEnd()
                            : ""
                    )
            );
        string Ring(string points, string z = "") => Moved($"{points}, {points.Split(", ")[0]}", z);
        string Point(string place) => $"wkt: \"POINT ({Moved(place[..place.LastIndexOf(' ')])})\"";
        string Layer(string key, IEnumerable<string> entries) =>
            entries.Any() ? $"{key}: [{string.Join(", ", entries.Select(entry => $"{{{entry}}}"))}]" : "";
        string absorption = Absorption.Length > 0 ? $", absorption: [{string.Join(", ", Absorption)}]" : "";

        var zones = StripRings.Zip(Strips, (ring, g) => $"wkt: \"POLYGON (({Ring(ring)}))\", factor: {g}");
        var contours = Ramp.Where(_ => OnRamp)
            .Select(contour => $"wkt: \"LINESTRING Z ({Ring(contour.Ring, $"{contour.Z}")})\"");
        var buildings = Buildings.Select(building =>
            $"wkt: \"POLYGON (({Ring(building.Ring)}))\", top: {building.Roof}"
        );
        string[] barriers = Barrier is null ? [] : [$"wkt: \"LINESTRING Z ({Moved(Barrier)})\", top: z{absorption}"];
        var explained = new Explained(
            $$"""
            crs: local
            units: metric
            noise:
              method: {{Method}}
              temperature: 20 C
              humidity: 70%
              reflections: {{(Absorption.Length > 0 ? 1 : 0)}}
              ground_method: {{(Alternative ? "alternative" : "general")}}
            ground:
              factor: {{Ground}}
              {{Layer("zones", zones)}}
            {{Layer("terrain", contours)}}
            {{Layer("buildings", buildings)}}
            {{Layer("barriers", barriers)}}
            receivers: [{ {{Point(Receiver)}}, height: {{Receiver.Split(' ')[2]}} }]
            phases:
              - equipment:
                  - noise: {octaves: [93, 93, 93, 93, 93, 93, 93, 93]}
                    height: {{Source.Split(' ')[2]}}
                    location: { {{Point(Source)}} }
            """
        );
        double[] computed = Expected.Length == 1 ? [explained.Total] : [.. explained.Bands, explained.Total];
        return [.. Expected.Zip(computed, (expected, level) => new Figure(expected, level, Tolerance))];
    }
}
