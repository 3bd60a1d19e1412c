using NoiseVib.Tests.Assessment;

namespace NoiseVib.Tests.Validation;

/// <summary>The averages over time, and the three published cases as their examples run.</summary>
internal sealed class AssessmentFigures : CaseTable
{
    protected override IEnumerable<Case> Compute()
    {
        foreach (var (hours, ldn) in new[] { ("07:00-17:00", "76.20"), ("22:00-02:00", "82.22") })
        {
            using var street = new Street(
                Street.Phase($"start: 2027-03-01, end: 2027-03-30, hours: daily {hours}", Street.Machine(80))
            );
            yield return new(
                $"FTA: 30-day Ldn of 80 dBA daily {hours}",
                ldn,
                double.Parse(street.Receivers[0]["ldn30_dba"])
            );
        }

        using Sandbox bridge = Example("sr-520"),
            plaza = Example("broadway-plaza"),
            roberts = Example("roberts");
        yield return new(
            "SR 520: pile driver's Lmax at Edgewater",
            "84.4",
            Cell(bridge, "buildings", "lmax_dba", "pile driving", "Edgewater")
        )
        {
            Printed = "86",
        };
        yield return new(
            "SR 520: pile driver's PPV at Edgewater, in/s",
            "0.052",
            Cell(bridge, "buildings", "ppv_in_s", "pile driving", "Edgewater")
        );
        yield return new(
            "SR 520: hoe ram's PPV at Canterbury Shores, in/s",
            "0.029",
            Cell(bridge, "buildings", "ppv_in_s", "rail demolition", "Canterbury Shores")
        );
        yield return new(
            "SR 520: exceedances of Seattle's limits and the flags",
            "0",
            bridge.Csv("exceedances.csv").Count
        );
        yield return new(
            "SR 520: alert level at Edgewater, in/s",
            "0.12",
            Cell(bridge, "monitors", "alert_in_s", "Edgewater")
        );
        yield return new(
            "SR 520: stop level at Edgewater, in/s",
            "0.30",
            Cell(bridge, "monitors", "stop_in_s", "Edgewater")
        );

        foreach (
            var (phase, level, printed) in new[]
            {
                ("I exploration", "88.48", "85"),
                ("III realignment", "90.31", "89"),
                ("IV diversion", "85.57", "86"),
                ("V plaza", "85.62", "86"),
            }
        )
            yield return new(
                $"Broadway Plaza: site level of phase {phase.Split(' ')[0]}",
                level,
                Cell(plaza, "phases", "leq_50ft_dba", phase)
            )
            {
                Printed = printed,
            };
        foreach (
            var (place, low, high) in new[]
            {
                ("Theatre at 50 ft", "46", "51"),
                ("Restaurant", "61", "76"),
                ("Office", "56", "66"),
                ("Shop", "66", "71"),
            }
        )
        {
            yield return new(
                $"Broadway Plaza: inside the {place.Split(' ')[0].ToLowerInvariant()} at 50 ft, lowest",
                low,
                Cell(plaza, "indoors", "inside_low_dba", "V plaza", place)
            );
            yield return new(
                $"Broadway Plaza: inside the {place.Split(' ')[0].ToLowerInvariant()} at 50 ft, highest",
                high,
                Cell(plaza, "indoors", "inside_high_dba", "V plaza", place)
            );
        }
        yield return new(
            "Broadway Plaza: inside the theatre at 200 ft, highest",
            "38.6",
            Cell(plaza, "indoors", "inside_high_dba", "V plaza", "Theatre at 200 ft")
        )
        {
            Printed = "43",
        };

        yield return new(
            "Roberts: earthworks over the daytime limit",
            "21.4",
            Cell(roberts, "exceedances", "margin", "earthworks", "day")
        )
        {
            Printed = "29",
        };
        yield return new(
            "Roberts: earthworks over the evening limit",
            "26.4",
            Cell(roberts, "exceedances", "margin", "earthworks", "evening")
        )
        {
            Printed = "34",
        };
        foreach (
            var (machine, total, printed, low) in new[]
            {
                ("excavator", "96.5", "97", "80.6"),
                ("loader", "104.5", "104", "90.8"),
                ("scraper", "84.0", "", "75.1"),
            }
        )
        {
            yield return new($"Roberts: {machine} at 30 m", total, Cell(roberts, "rooms", "outside_dba", machine))
            {
                Printed = printed,
            };
            yield return new(
                $"Roberts: {machine}'s LpA,LF outside at 30 m",
                low,
                Cell(roberts, "rooms", "lf_outside_dba", machine)
            );
        }
        yield return new(
            "Roberts: the only tonal band, the scraper's, Hz",
            "80",
            double.Parse(string.Concat(roberts.Csv("rooms.csv").Cells("tones_hz")))
        );
        foreach (
            var (machine, ppv, metres, printed) in new[]
            {
                ("roller", 5.3, "16.1", "52"),
                ("bulldozer", 2.3, "7.0", "22"),
                ("truck", 1.9, "5.8", "19"),
            }
        )
        {
            string row = Sandbox
                .Command("distance", $"{ppv} mm/s at 7.6 m", "--soil", "rock", "--limit", "2.5 mm/s")
                .Succeeded()
                .Out.Trim();
            yield return new($"Roberts: {machine} to 2.5 mm/s, m", metres, double.Parse(row.Split(' ')[^2]))
            {
                Printed = printed,
            };
        }
    }

    private static Sandbox Example(string name)
    {
        var box = new Sandbox(
            File.ReadAllText(Path.Join(Sandbox.Repository, "data", "examples", name, "project.yaml"))
        );
        box.Run("--only", "tables").Succeeded();
        return box;
    }

    private static double Cell(Sandbox box, string table, string column, params string[] row) =>
        double.Parse(box.Csv($"{table}.csv").Single(cells => row.All(cells.ContainsValue))[column]);
}
