using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Units;
using NoiseVib.Vibration;
using Barrier = NoiseVib.Scenes.Barrier;

namespace NoiseVib.Tests.Levels;

public class ArgumentTests
{
    [Fact]
    public void The_public_types_refuse_values_that_would_give_nonsense()
    {
        var (here, negative) = (new Point(0, 0), Length.FromMetres(-1));
        var machine = new Machine("", here);
        var shaking = new VibrationEmission(Velocity.FromInchesPerSecond(1), Length.FromFeet(25), 1.5);
        (string Name, Func<object> Make)[] mistakes =
        [
            ("Usage", () => machine with { Usage = 20 }),
            ("Usage", () => machine with { Usage = double.NaN }),
            ("Count", () => machine with { Count = -1 }),
            ("Height", () => machine with { Height = negative }),
            ("Directivity", () => machine with { Directivity = 0 }),
            ("Humidity", () => new NoiseSettings { Humidity = 70 }),
            ("Temperature", () => new NoiseSettings { Temperature = Temperature.FromCelsius(293) }),
            ("Method", () => new NoiseSettings { Method = (NoiseMethod)7 }),
            ("FtaG", () => new NoiseSettings { FtaG = 66 }),
            ("C0", () => new NoiseSettings { C0 = -2 }),
            ("Resistivity", () => new NoiseSettings { Resistivity = 0 }),
            ("GroundFactor", () => new Scene { GroundFactor = 50 }),
            ("Factor", () => new GroundZone(here.Buffer(1), 50)),
            ("Height", () => new Building("", here.Buffer(1), negative)),
            ("Height", () => new Barrier(LineString.Empty, negative)),
            ("Height", () => new Receiver("", here) { Height = negative }),
            ("Exponent", () => shaking with { Exponent = -1.5 }),
            ("At", () => shaking with { At = default }),
            ("combination", () => new VibrationModel([], (VibrationCombination)7)),
        ];
        Assert.All(mistakes, mistake =>
            Assert.Equal(mistake.Name, Assert.Throws<ArgumentOutOfRangeException>(mistake.Make).ParamName)
        );
        Assert.Equal((0, 1), ((machine with { Usage = 0 }).Usage, new NoiseSettings { Humidity = 1 }.Humidity));
    }
}
