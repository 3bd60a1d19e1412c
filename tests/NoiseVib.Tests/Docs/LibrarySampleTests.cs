using NetTopologySuite.Geometries;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Tests.Docs;

public class LibrarySampleTests
{
    [Fact]
    public void The_sample_gives_what_it_says()
    {
        var rig = new Machine("Pile driver", new Point(0, 0))
        {
            Usage = 0.2,
            Noise = NoiseEmission.FromLevel(101, Length.FromFeet(50)),
            Vibration = new VibrationEmission(Velocity.FromInchesPerSecond(0.2), Length.FromFeet(100), 1.1),
        };
        var home = new Receiver("Home", new Point(Length.FromFeet(340).Metres, 0));

        var model = new NoiseModel(new Scene(), new NoiseSettings { Method = NoiseMethod.Fta });
        var noise = model.At([rig], home); // Lmax is 84.3 dBA, and Leq 77.4
        var vibration = new VibrationModel([rig]).At(home.Place); // PPV is 0.052 in/s

        Assert.Equal("84.3 77.4 0.052", $"{noise.Lmax:0.0} {noise.Leq:0.0} {vibration?.Ppv.InchesPerSecond:0.000}");
    }

    [Fact]
    public void The_manual_shows_that_sample()
    {
        static IEnumerable<string> Lines(string text) =>
            text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string sample = File.ReadAllText(Path.Join(Sandbox.Repository, "docs/library.md"))
            .Split("## The engine alone")[1]
            .Split("```csharp")[1]
            .Split("```")[0];
        var here = Lines(
                File.ReadAllText(Path.Join(Sandbox.Repository, "tests/NoiseVib.Tests/Docs/LibrarySampleTests.cs"))
            )
            .ToList();

        Assert.Equal(
            [
                .. here.TakeWhile(line => line.StartsWith("using", StringComparison.Ordinal)),
                .. here.SkipWhile(line => !line.StartsWith("var", StringComparison.Ordinal))
                    .TakeWhile(line => !line.StartsWith("Assert", StringComparison.Ordinal)),
            ],
            Lines(sample)
        );
    }
}
