using CsCheck;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NoiseVib.Noise;
using NoiseVib.Noise.Methods;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Spectra;
using NoiseVib.Units;
using static NoiseVib.Tests.Noise.Seeded;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Tests.Noise;

public enum Relief
{
    Flat,
    Raster,
    Triangles,
}

/// <summary>
/// A random scene 200 m across, and places in its open air. Buildings touch, overlap and have yards; barriers bend and
/// slope.
/// </summary>
internal sealed record Town(Scene Scene, (Xy At, double Height)[] Places)
{
    /// <summary>Plans on a unit square, each of one or more buildings.</summary>
    private static readonly string[] Plans =
    [
        "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))",
        "POLYGON ((0 0, 1 0, 0.3 1, 0 0))",
        "POLYGON ((0 0, 1 0, 1 0.4, 0.4 0.4, 0.4 1, 0 1, 0 0))",
        "POLYGON ((0 0, 1 0, 1 1, 0.8 1, 0.8 0.2, 0.2 0.2, 0.2 0.9, 0 0.9, 0 0))",
        "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0), (0.2 0.2, 0.2 0.8, 0.8 0.8, 0.8 0.2, 0.2 0.2))",
        "GEOMETRYCOLLECTION (POLYGON ((0 0, 0.3 0, 0.3 0.5, 0 0.5, 0 0)), "
            + "POLYGON ((0.3 0, 0.6 0, 0.6 0.7, 0.3 0.7, 0.3 0)), POLYGON ((0.6 0.1, 1 0.1, 1 0.6, 0.6 0.6, 0.6 0.1)))",
    ];

    private static readonly Gen<Xy> Place = Gen.Select(Between(-100, 100), Between(-100, 100), (x, y) => new Xy(x, y));

    private static readonly Gen<Geometry> Shape = Gen.Select(
        Gen.OneOfConst(Plans),
        Place,
        Between(0, 2),
        Between(8, 40),
        Between(8, 30),
        (plan, at, turn, length, width) =>
        {
            var along = new Xy(double.CosPi(turn), double.SinPi(turn));
            return Planar.Edit(Wkt(plan), ring =>
                [
                    .. ring.Select(corner =>
                        (at + along * (corner.X * length) + along.Left * (corner.Y * width)).ToCoordinate()
                    ),
                ]
            );
        }
    );

    private static readonly Gen<Building[]> Houses = Gen.Select(
        Shape,
        Between(3, 18).Array[3],
        Between(0, 0.6),
        (shape, heights, absorption) =>
            Planar
                .Parts(shape)
                .Zip(heights, (part, height) =>
                    new Building("", part, Length.FromMetres(height)) { Absorption = Absorption.Uniform(absorption) }
                )
                .ToArray()
    );

    private static readonly Gen<Barrier> Fence = Gen.Select(
        Place,
        Gen.Select(Place, Between(2, 9)).Array[2, 4],
        Gen.Bool,
        (start, vertices, slopes) =>
            new Barrier(
                Planar.Factory.CreateLineString([
                    .. vertices.Select(vertex => new CoordinateZ(
                        start.X + vertex.Item1.X / 4,
                        start.Y + vertex.Item1.Y / 4,
                        vertex.Item2
                    )),
                ]),
                slopes ? null : Length.FromMetres(vertices[0].Item2)
            )
    );

    private static readonly Gen<GroundZone> Zone = Gen.Select(Place.Array[3], Between(0, 1), (corners, factor) =>
        new GroundZone(
            Planar.Factory.CreatePolygon([.. corners.Append(corners[0]).Select(corner => corner.ToCoordinate())]),
            factor
        )
    );

    public static Geometry Wkt(string text) => new WKTReader(Planar.Services).Read(text);

    public static Gen<Town> Any(Relief relief = Relief.Flat) =>
        Gen.Select(
            Houses.Array[5, 20],
            Fence.Array[0, 3],
            Zone.Array[0, 3],
            Between(0, 1),
            Ground(relief),
            Gen.Select(Place, Gen.Frequency((3, Between(0.3, 4)), (1, Between(4, 20)))).Array[24],
            (houses, barriers, zones, factor, terrain, places) =>
            {
                Building[] buildings = [.. houses.SelectMany(row => row)];
                return new Town(
                    new Scene
                    {
                        Buildings = buildings,
                        Barriers = barriers,
                        GroundZones = zones,
                        GroundFactor = factor,
                        Terrain = terrain,
                    },
                    [
                        .. places.Where(place =>
                            buildings.All(building =>
                                building.Footprint.Distance(Planar.Point(place.Item1.X, place.Item1.Y)) > 0.1
                            )
                        ),
                    ]
                );
            }
        );

    /// <summary>The level in each band, less the source's power, from one place to another.</summary>
    public static double[] Gains(
        NoiseModel model,
        IPropagation propagation,
        (Xy At, double Height) from,
        (Xy At, double Height) to
    )
    {
        propagation.Focus(to.At, 0, new(0, 7));
        var transfer = propagation.Trace(model.EndpointAt(from.At, from.Height), model.EndpointAt(to.At, to.Height));
        return [.. Octaves.ToArray(transfer.Direct + transfer.Reflected).Select(Decibels.FromEnergy)];
    }

    /// <summary>The gains between each two of the places.</summary>
    public double[][] Gains(NoiseModel model, bool swapped = false)
    {
        var propagation = model.CreateEvaluator().Propagation;
        return
        [
            .. Pairs()
                .Select(pair =>
                    swapped
                        ? Gains(model, propagation, pair.To, pair.From)
                        : Gains(model, propagation, pair.From, pair.To)
                ),
        ];
    }

    public IEnumerable<((Xy At, double Height) From, (Xy At, double Height) To)> Pairs() =>
        Places.SelectMany((from, i) => Places.Skip(i + 1).Select(to => (from, to)));

    private static Gen<Terrain> Ground(Relief relief) =>
        relief switch
        {
            Relief.Raster => Between(-4, 4)
                .Array[64]
                .Select(nodes =>
                    (Terrain)new RasterTerrain(new Xy(-140, -140), 40, 8, 8, [.. nodes.Select(z => (float)z)])
                ),
            Relief.Triangles => Gen.Select(Place, Between(-4, 4), (at, z) =>
                    (Geometry)Planar.Factory.CreatePoint(new CoordinateZ(1.4 * at.X, 1.4 * at.Y, z))
                )
                .Array[40]
                .Select(Terrain.FromGeometries),
            _ => Gen.Const(Terrain.Flat),
        };
}
