using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's chart of vibration. It is null where there is nothing to draw.</summary>
internal sealed class ReportCharts(OutputContext run, float width)
{
    private readonly UnitSystem units = run.Study.Units;

    public float Width => width;

    /// <summary>The strongest machines, on logarithmic axes, on which each is a straight line.</summary>
    public Page? ByDistance()
    {
        var machines = run
            .Calculation.Phases.SelectMany(phase => phase.Machines)
            .SelectMany(machine =>
                machine.Vibration is { } emission
                    ? [(machine.Name, Emission: emission)]
                    : Array.Empty<(string Name, VibrationEmission Emission)>()
            )
            .GroupBy(machine => machine.Emission, machine => machine.Name)
            .OrderByDescending(alike => alike.Key.DistanceTo(run.Study.Survey.Ppv).Metres)
            .Take(LineChart.MostSeries)
            .ToList();
        if (machines.Count == 0)
            return null;
        var limits = run
            .Study.Rules.Where(rule => rule.Measure == Measure.Ppv)
            .OrderByDescending(rule => rule.IsDamage)
            .SelectMany(rule =>
                rule.Cases()
                    .Select(found =>
                        (Level: rule.InUnits(found.Value, units), Name: $"{rule.Set} {found.Label}".Trim())
                    )
            )
            .Prepend((Level: units.Of(run.Study.Survey.Ppv), Name: "survey limit"))
            .DistinctBy(limit => Math.Round(limit.Level, 6))
            .Take(5)
            .ToList();
        var (near, far) = units == UnitSystem.Us ? (10.0, 1000.0) : (LawRange.MinDistance, 300);
        far = Math.Max(far, 3 * units.Of(machines[0].Key.DistanceTo(run.Study.Survey.Ppv)));
        (double X, double Y) Point(VibrationEmission emission, double distance) =>
            (
                Math.Log10(distance),
                Math.Log10(units.Of(emission.PpvAt(Length.FromMetres(distance * units.MetresPerUnit))))
            );
        double top = Math.Max(
            machines.Max(machine => Point(machine.Key, near).Y),
            Math.Log10(1.6 * limits.Max(limit => limit.Level))
        );
        return LineChart.Draw(
            width,
            run.Project.Theme,
            Logarithmic($"Distance ({units.LengthUnit})", Math.Log10(near), Math.Log10(far)),
            Logarithmic(
                $"PPV ({units.PpvUnit})",
                Math.Log10(limits.Min(limit => limit.Level) / 15),
                Math.Min(top, Math.Log10(8 * limits.Max(limit => limit.Level)))
            ),
            [
                .. machines.Select(machine => new Series(
                    string.Join(", ", machine.Distinct()),
                    [
                        [Point(machine.Key, near), Point(machine.Key, far)],
                    ]
                )),
            ],
            [
                .. limits.Select(limit =>
                    (Math.Log10(limit.Level), $"{UnitSystem.Significant(limit.Level, 3)} {units.PpvUnit}: {limit.Name}")
                ),
            ]
        );
    }

    private static Axis Logarithmic(string name, double from, double to) =>
        new(
            name,
            from,
            to,
            [
                .. Enumerable
                    .Range(-6, 14)
                    .SelectMany(power => ((double[])[1, 2, 5]).Select(step => step * Math.Pow(10, power)))
                    .Select(value => (At: Math.Log10(value), $"{value:#,0.######}"))
                    .Where(tick => tick.At >= from - 1e-9 && tick.At <= to + 1e-9),
            ]
        );
}
