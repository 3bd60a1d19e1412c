using NoiseVib.Equipment;
using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Rasters;
using NoiseVib.Reference;
using NoiseVib.Spatial;
using NoiseVib.Tests.Validation;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Tests.Noise;

public class ReferenceTests
{
    public static TheoryData<NoiseMethod, GroundMethod, Relief> Kinds =>
        new()
        {
            { NoiseMethod.Iso9613, GroundMethod.General, Relief.Flat },
            { NoiseMethod.Iso9613, GroundMethod.General, Relief.Raster },
            { NoiseMethod.Iso9613, GroundMethod.Alternative, Relief.Triangles },
            { NoiseMethod.Iso9613Edition2024, GroundMethod.General, Relief.Flat },
            { NoiseMethod.Iso9613Edition2024, GroundMethod.General, Relief.Raster },
            { NoiseMethod.Fta, GroundMethod.General, Relief.Flat },
            { NoiseMethod.Fta, GroundMethod.General, Relief.Triangles },
            { NoiseMethod.Impedance, GroundMethod.General, Relief.Flat },
            { NoiseMethod.Impedance, GroundMethod.General, Relief.Raster },
        };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_tuned_grid_is_the_reference_grid(NoiseMethod method, GroundMethod ground, Relief relief)
    {
        var (settings, agreement) = (
            new NoiseSettings
            {
                Method = method,
                GroundMethod = ground,
                C0 = 2,
            },
            new Agreement()
        );
        var grid = new CellGrid(new Xy(-110, 110), 11, 20, 20, points => points);
        Town.Any(relief)
            .ForAll(6, town =>
            {
                var phase = new Phase(
                    "",
                    [
                        .. town
                            .Places.Take(2)
                            .Select(
                                (place, i) =>
                                    new Machine("", Planar.Point(place.At.X, place.At.Y))
                                    {
                                        Height = Length.FromMetres(place.Height),
                                        Noise =
                                            i == 0
                                                ? NoiseEmission.FromPower(105)
                                                : NoiseEmission.FromOctaves([105, 103, 100, 98, 97, 96, 95, 95]),
                                    }
                            ),
                    ],
                    town.Scene
                );
                double[] Levels(NoiseModel model) =>
                    [
                        .. NoiseGrid
                            .Compute(model, [phase], grid, 1.5, new Workers(1))
                            .Rasters[0]
                            .Values.Where(level => !float.IsNaN(level))
                            .Select(level => (double)level),
                    ];
                agreement.Add(
                    Levels(PlainPropagation.Model(town.Scene, settings)),
                    Levels(new NoiseModel(town.Scene, settings))
                );
            });
        agreement.Holds();
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_band_is_the_reference_at_any_heights(NoiseMethod method, GroundMethod ground, Relief relief)
    {
        var (settings, agreement) = (
            new NoiseSettings
            {
                Method = method,
                GroundMethod = ground,
                Temperature = Temperature.FromCelsius(25),
                Humidity = 0.4,
            },
            new Agreement()
        );
        Town.Any(relief)
            .ForAll(method == NoiseMethod.Impedance ? 7 : 20, town =>
                agreement.Add(
                    town.Gains(PlainPropagation.Model(town.Scene, settings)),
                    town.Gains(new NoiseModel(town.Scene, settings))
                )
            );
        agreement.Holds();
    }

    [Fact]
    public void The_reference_itself_meets_the_pure_tones() => Assert.All(ImpedanceTones.Grounds, row =>
        {
            var ground = new NoiseSettings { Resistivity = row.Sigma, PorosityRate = row.AlphaE };
            foreach (var (f, level) in ImpedanceTones.Hertz.Zip(row.Levels))
                Assert.Equal(
                    level,
                    Decibels.FromEnergy(PlainImpedance.Tone(f, row.Hs, row.Hr, row.Range, ground)),
                    0.05
                );
        });
}
