using CsCheck;
using NetTopologySuite.Geometries;
using NoiseVib.Assessment;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Bounds;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Tests.Assessment;
using NoiseVib.Tests.Noise;
using NoiseVib.Units;
using static NoiseVib.Tests.Levels.Yard;

namespace NoiseVib.Tests.Levels;

public class FarBuildingTests
{
    [Theory]
    [InlineData("iso9613", "{power: 110 dBA}", "POINT (0 0)")]
    [InlineData("iso9613", "{octaves: [112, 110, 108, 106, 105, 103, 98, 92]}", "LINESTRING (-3 -2, 40 2)")]
    [InlineData("iso9613", "{power: 110 dBA}", "POLYGON ((-3 -3, 20 -3, 20 3, -3 3, -3 -3))")]
    [InlineData("impedance", "{octaves: [130, 115, 100, 95, 90, 90, 90, 90]}", "MULTIPOINT (0 0, 30 2)")]
    public void A_short_radius_misses_nobody_whom_assessing_every_building_finds(
        string method,
        string noise,
        string wkt
    ) => Gen.Int.ForAll(3, seed =>
        {
            string town =
                $"noise: {{method: {method}}}\ncriteria: [./limit.yaml]\n{Canyons(new Random(seed))}"
                + Phase(Saw(wkt).Replace("{power: 110 dBA}", noise));
            using var box = new Sandbox();
            List<Dictionary<string, string>> Run(int radius, double limit)
            {
                box.Write(
                    "project.yaml",
                    $"crs: local\nunits: metric\nnotification: {{radius: {radius}, above: {limit} dBA}}\n{town}"
                );
                box.Write("limit.yaml", $"{{edition: test, limits: [{{metric: leq, limit: {limit} dBA}}]}}");
                box.Run("--only", "tables").Succeeded();
                return box.Csv("buildings.csv");
            }

            // The hardest limit is just under the level of the building that gains most on spreading alone.
            var all = Run(5000, 50).FindAll(row => row["leq_dba"] != "");
            double Level(Dictionary<string, string> row) => double.Parse(row["leq_dba"]);
            double limit = Math.Round(
                Level(all.MaxBy(row => Level(row) + 20 * Math.Log10(double.Parse(row["distance_m"]) + 1))) - 0.1,
                2
            );
            string[] over = [.. all.Where(row => Level(row) > limit).Cells("building").Order()];
            var near = Run(10, limit);
            Assert.Equal(over, near.Where(row => row["status"] == "exceeds").Cells("building").Order());
            Assert.Empty(over.Except(box.Csv("notification.csv").Cells("id")));
            Assert.DoesNotContain("remote", near.Cells("building"));
        });

    [Theory]
    [InlineData(NoiseMethod.Iso9613, Relief.Flat)]
    [InlineData(NoiseMethod.Iso9613, Relief.Raster)]
    [InlineData(NoiseMethod.Impedance, Relief.Flat)]
    [InlineData(NoiseMethod.Fta, Relief.Flat)]
    public void No_facade_point_gets_more_than_the_bound(NoiseMethod method, Relief relief) =>
        Town.Any(relief)
            .ForAll(4, town =>
            {
                var (from, to) = (town.Places[0], town.Places[1]);
                Geometry[] locations =
                [
                    Planar.Point(from.At.X, from.At.Y),
                    Planar.Factory.CreateLineString([from.At.ToCoordinate(), to.At.ToCoordinate()]),
                ];
                NoiseEmission[] sounds =
                [
                    NoiseEmission.FromPower(100),
                    NoiseEmission.FromOctaves([130, 100, 90, 90, 90, 90, 90, 100]),
                ];
                var phase = new Phase(
                    "",
                    [
                        .. locations.SelectMany(location =>
                            sounds.Select(sound => new Machine("", location) { Noise = sound })
                        ),
                    ],
                    town.Scene
                );
                var study = new Study
                {
                    Name = "",
                    Units = UnitSystem.Metric,
                    Scene = town.Scene,
                    Phases = [phase],
                    Noise = new() { Method = method },
                };
                var studySources = new Assessor(study).Sources;
                var (sceneSources, evaluators) = (studySources.Scenes[0], studySources.CreateEvaluators());
                TransferBound[] bounds =
                [
                    .. sceneSources.SourceSet.Emitters.Select(emitter => new TransferBound(
                        sceneSources.Model,
                        emitter
                    )),
                ];
                foreach (
                    var column in town.Scene.Buildings.SelectMany(building =>
                        new FacadeLattice(building, studySources.Scenes).Columns.Take(2)
                    )
                )
                {
                    var results = studySources.Evaluate(evaluators, column.Points);
                    foreach (var (i, emitter) in sceneSources.SourceSet.Emitters.Index())
                    {
                        double direct = bounds[i]
                            .Direct(
                                Math.Max(0, emitter.Location.Distance(Planar.Point(column.At.X, column.At.Y)) - 0.1)
                            );
                        double bound = direct + bounds[i].Reflected(new ReceiverDisc(column.At, 0, [column.At]));
                        Assert.InRange(results.Max(pointResult => pointResult.Transfers[i].Peak), 0, bound);
                    }
                }
            });

    /// <summary>
    /// A street of tall blocks, closed behind the work, with kiosks down its middle, and one house far away.
    /// </summary>
    private static string Canyons(Random random)
    {
        double half = 7 + 5 * random.NextDouble();
        List<string> buildings =
        [
            Block("end", -30, -half + 0.2, -6, half - 0.2, 40),
            Block("remote", 6000, 0, 6010, 10, 6),
        ];
        foreach (int side in (int[])[-1, 1])
        {
            for (int x = -30, length; x < 420; x += length + (random.Next(3) == 0 ? 12 : 0))
            {
                length = random.Next(40, 120);
                buildings.Add(
                    Block(
                        $"{side}/{x}",
                        x,
                        Math.Min(side * half, side * 35),
                        x + length,
                        Math.Max(side * half, side * 35),
                        random.Next(15, 40)
                    )
                );
            }
        }

        buildings.AddRange(
            Enumerable.Range(2, 3).Select(i => Block($"kiosk{i}", 90 * i, random.Next(-4, 0), 90 * i + 5, 2, 2 * i - 1))
        );
        return $"buildings: [{string.Join(", ", buildings)}]\n";
    }

    private static string Block(string id, double west, double south, double east, double north, int height) =>
        $"{{id: \"{id}\", wkt: \"{External.Box(west, south, east, north)}\", height: {height}, use: residential}}";
}
