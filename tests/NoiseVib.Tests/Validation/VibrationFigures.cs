using NoiseVib.Projects.Loading;
using NoiseVib.Units;

namespace NoiseVib.Tests.Validation;

/// <summary>PPV and distances by each publication's own formula and inputs.</summary>
internal sealed class VibrationFigures : CaseTable
{
    protected override IEnumerable<Case> Compute()
    {
        yield return new(
            "Caltrans: 80,000 ft·lb pile driver at 100 ft, in/s",
            "0.2109",
            Ppv("{type: caltrans/impact-pile-driver, energy: 80000 ft-lb}", 100)
        );
        yield return new(
            "Caltrans: roller at 50 ft, n = 1.0, in/s",
            "0.105",
            Ppv("{type: caltrans/vibratory-roller, exponent: 1.0}", 50)
        );
        yield return new("Caltrans: crack-and-seat at 120 ft, in/s", "0.4274", Ppv("caltrans/crack-and-seat", 120));
        yield return new("Caltrans: crack-and-seat at 75 ft, in/s", "0.7168", Ppv("caltrans/crack-and-seat", 75));

        yield return new("SR 520: pile driver at 340 ft, in/s", "0.0520", Ppv("wsdot/impact-pile-driver", 340));
        yield return new("SR 520: pile driver at 560 ft, in/s", "0.0301", Ppv("wsdot/impact-pile-driver", 560));
        yield return new("SR 520: hoe ram at 550 ft, in/s", "0.0291", Ppv("wsdot/hoe-ram", 550));
        yield return new("SR 520: hoe ram at 340 ft, in/s", "0.0494", Ppv("wsdot/hoe-ram", 340)) { Printed = "0.037" };
        foreach (
            var (machine, far, near) in new[]
            {
                ("impact-pile-driver", "159.1", "53.3"),
                ("hoe-ram", "151.7", "50.8"),
                ("vibratory-pile-driver", "115.0", "38.5"),
            }
        )
        {
            yield return new(
                $"SR 520: {machine.Replace('-', ' ')} to 0.12 in/s, ft",
                far,
                Reach($"wsdot/{machine}", 0.12).Feet
            );
            yield return new(
                $"SR 520: {machine.Replace('-', ' ')} to 0.40 in/s, ft",
                near,
                Reach($"wsdot/{machine}", 0.40).Feet
            );
        }

        static string Hammer(string n) =>
            $"{{ppv: 16.5 mm/s, at: 7.6 m, exponent: {n}, energy: 108560 J, reference_energy: 48852 J}}";
        foreach (var (n, ppv) in new[] { ("1.0", "6.23"), ("1.1", "5.43"), ("1.3", "4.13"), ("1.4", "3.60") })
            yield return new(
                $"Roberts: pile driver at 30 m, n = {n}, mm/s",
                ppv,
                new Explained(Project(Hammer(n), 30, "metric")).Vibration("ppv_mm_s")
            );
        yield return new(
            "Roberts: pile driver to 2.5 mm/s, n = 1.0, m",
            "74.8",
            Reach(Hammer("1.0"), 2.5 / 25.4).Metres
        );
    }

    private static double Ppv(string vibration, double feet) =>
        new Explained(Project(vibration, feet, "us")).Vibration("ppv_in_s");

    private static Length Reach(string vibration, double inchesPerSecond)
    {
        using var box = new Sandbox(Project(vibration, 100, "us"));
        return ProjectReader
            .Load(box.Project)
            .Study.Machines.Single()
            .Vibration.DistanceTo(Velocity.FromInchesPerSecond(inchesPerSecond));
    }

    private static string Project(string vibration, double distance, string units) =>
        $$$"""
            crs: local
            units: {{{units}}}
            receivers: [{wkt: "POINT ({{{distance}}} 0)"}]
            phases: [{equipment: [{vibration: {{{vibration}}}, location: {wkt: "POINT (0 0)"}}]}]
            """;
}
