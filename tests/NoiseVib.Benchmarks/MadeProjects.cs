using System.Text.Json;

namespace NoiseVib.Benchmarks;

/// <summary>Seeded, fictional projects on disk, so that the benchmarks need no data.</summary>
internal static class MadeProjects
{
    /// <summary>From one street's centreline to the next, in metres.</summary>
    private const int Block = 80;

    public static string Folder { get; } = Path.GetFullPath("../../../benchmarks", AppContext.BaseDirectory);

    /// <summary>The path of a project file, made first if its name is <c>city</c> or <c>corridor</c>.</summary>
    public static string Resolve(string name, int seed) =>
        name switch
        {
            "city" => City(seed),
            "corridor" => Corridor(seed),
            _ => name,
        };

    /// <summary>Ten fixed sources and a grid 1 km square, in a town that reaches so many blocks each way.</summary>
    public static string City(int seed, double cell = 2.5, int blocks = 6) =>
        Write(
            $"city-{cell}-{blocks}",
            seed,
            blocks,
            blocks,
            $$"""
            grid: {cell: {{cell}}, extent: [-500, -500, 500, 500]}
            phases:
              - name: ten
                equipment:
                  - height: 2
                    count: 10
                    noise: {octaves: [100, 100, 100, 100, 100, 100, 100, 100]}
                    location: {wkt: "MULTIPOINT (1 2, 30 -3, -45 1, 2 38, -3 -52, 78 21, 55 82, -81 -30, -20 -79, 83 -60)"}
            """
        );

    /// <summary>Works all along a straight street, with about 5,000 buildings for each kilometre.</summary>
    public static string Corridor(int seed, int metres = 10_000) =>
        Write(
            $"corridor-{metres}",
            seed,
            (int)Math.Ceiling(metres / 2.0 / Block),
            18,
            $$"""
            site: {wkt: "POLYGON ((-{{metres / 2}} -5, {{metres / 2}} -5, {{metres / 2}} 5, -{{metres / 2}} 5, -{{metres
                / 2}} -5))"}
            grid: {cell: 5, margin: 300}
            phases:
              - name: trench
                equipment:
                  - {type: excavator, location: &route {wkt: "LINESTRING (-{{metres / 2}} 1, {{metres / 2}} 1)"} }
                  - {type: hoe-ram, location: *route}
                  - {type: dump-truck, vehicles_per_hour: 12, speed: 25 km/h, location: *route}
            """
        );

    private static string Write(string name, int seed, int blocksEast, int blocksNorth, string work)
    {
        string folder = Directory.CreateDirectory(Path.Join(Folder, $"{name}-{seed}")).FullName,
            path = Path.Join(folder, "project.yaml");
        var random = new Random(seed);
        var features =
            from column in Enumerable.Range(-blocksEast, 2 * blocksEast)
            from row in Enumerable.Range(-blocksNorth, 2 * blocksNorth)
            from ring in Houses(random, (column + 0.5) * Block, (row + 0.5) * Block)
            select new
            {
                type = "Feature",
                properties = new { height = random.Next(5, 22) },
                geometry = new { type = "Polygon", coordinates = new[] { ring } },
            };
        File.WriteAllText(
            Path.Join(folder, "buildings.geojson"),
            JsonSerializer.Serialize(new { type = "FeatureCollection", features })
        );
        File.WriteAllText(
            path,
            $"name: Fictional {name.Split('-')[0]}\ncrs: local\nunits: metric\n"
                + $"buildings: {{file: buildings.geojson, height: {{field: height, unit: m}}}}\n{work}\n"
        );
        return path;
    }

    /// <summary>
    /// Two rows of houses, some sharing a wall and some with a back wing, on a block that is turned a little.
    /// </summary>
    private static IEnumerable<double[][]> Houses(Random random, double x, double y)
    {
        var (sin, cos) = Math.SinCos(random.Next(4) * Math.PI / 2 + 0.12 * (random.NextDouble() - 0.5));
        foreach (int side in (int[])[-1, 1])
        {
            for (
                double left = -31, right;
                (right = left + random.Next(7, 13)) <= 31;
                left = right + random.Next(2) * random.Next(2, 5)
            )
            {
                double front = 31 - random.Next(3),
                    back = front - random.Next(9, 15),
                    wing = back - random.Next(3, 8),
                    middle = (left + right) / 2;
                (double U, double V)[] rear =
                    random.Next(2) == 0 ? [(left, back)] : [(middle, back), (middle, wing), (left, wing)];
                (double U, double V)[] ring = [(left, front), (right, front), (right, back), .. rear, (left, front)];
                yield return
                [
                    .. ring.Select(p =>
                        new[]
                        {
                            Math.Round(x + p.U * cos - side * p.V * sin, 3),
                            Math.Round(y + p.U * sin + side * p.V * cos, 3),
                        }
                    ),
                ];
            }
        }
    }
}
