using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Report;

/// <summary>PPV against distance for the strongest machines. On its logarithmic axes each is straight.</summary>
internal sealed class VibrationChart(OutputContext run)
{
    private const int MaxLimits = 5;

    /// <summary>So that a tick at the very end of an axis is not lost to rounding.</summary>
    private const double TickTolerance = 1e-9;

    private static readonly double[] TickMultiples = [1, 2, 5];

    private readonly UnitSystem units = run.Study.Units;
    private readonly Velocity surveyLimit = run.Study.Survey.Ppv;

    /// <summary>Null if no machine vibrates.</summary>
    public Page? Draw(float width)
    {
        var machines = StrongestMachines();
        if (machines.Count == 0)
            return null;
        double near = units == UnitSystem.Us ? 10 : LawRange.MinDistance;
        double usualFar = units == UnitSystem.Us ? 1000 : 300;
        double far = Math.Max(usualFar, 3 * units.Of(machines[0].Emission.DistanceTo(surveyLimit)));
        Series LineOf((string Name, VibrationEmission Emission) machine)
        {
            (double, double)[] ends = [LogPoint(machine.Emission, near), LogPoint(machine.Emission, far)];
            return new(machine.Name, [ends]);
        }

        // The axis takes in the machines' highest values, but ends between 1.6 and 8 times the highest limit.
        var limits = Limits();
        double highestLimit = limits.Max(limit => limit.Level);
        double highestValue = machines.Max(machine => LogPoint(machine.Emission, near).Y);
        double top = Math.Clamp(highestValue, Math.Log10(1.6 * highestLimit), Math.Log10(8 * highestLimit));
        double bottom = Math.Log10(limits.Min(limit => limit.Level) / 15);

        var xAxis = LogAxis($"Distance ({units.LengthUnit})", Math.Log10(near), Math.Log10(far));
        var yAxis = LogAxis($"PPV ({units.PpvUnit})", bottom, top);
        var chart = new LineChart(
            run.Project.Theme,
            xAxis,
            yAxis,
            machines.ConvertAll(LineOf),
            limits.ConvertAll(LogLimit)
        );
        return chart.Draw(width);
    }

    private static Axis LogAxis(string name, double from, double to)
    {
        var ticks = Enumerable
            .Range(-6, 14)
            .SelectMany(power => TickMultiples.Select(multiple => multiple * Math.Pow(10, power)))
            .Select(value => (At: Math.Log10(value), $"{value:#,0.######}"))
            .Where(tick => tick.At >= from - TickTolerance && tick.At <= to + TickTolerance);
        return new(name, from, to, [.. ticks]);
    }

    /// <summary>Those that reach the survey limit furthest away. Equal emissions share a line.</summary>
    private List<(string Name, VibrationEmission Emission)> StrongestMachines()
    {
        var vibrating = new List<(string Name, VibrationEmission Emission)>();
        foreach (var machine in run.Calculation.Phases.SelectMany(phase => phase.Machines))
        {
            if (machine.Vibration is { } emission)
                vibrating.Add((machine.Name, emission));
        }
        return
        [
            .. vibrating
                .GroupBy(machine => machine.Emission, machine => machine.Name)
                .OrderByDescending(names => names.Key.DistanceTo(surveyLimit).Metres)
                .Take(LineChart.MaxSeries)
                .Select(names => (string.Join(", ", names.Distinct()), names.Key)),
        ];
    }

    /// <summary>In the project's units: the survey limit, the limits for damage, and then the rest.</summary>
    private List<(double Level, string Name)> Limits()
    {
        List<(double Level, string Name)> limits = [(units.Of(surveyLimit), "survey limit")];
        var rules = run.Study.Rules.Where(rule => rule.Measure == Measure.Ppv);
        foreach (var rule in rules.OrderByDescending(rule => rule.IsDamage))
        {
            foreach (var (label, value) in rule.Cases())
                limits.Add((rule.InUnits(value, units), $"{rule.Set} {label}".Trim()));
        }
        return [.. limits.DistinctBy(limit => Math.Round(limit.Level, LimitLines.Decimals)).Take(MaxLimits)];
    }

    private (double Y, string Name) LogLimit((double Level, string Name) limit) =>
        (Math.Log10(limit.Level), $"{UnitSystem.Significant(limit.Level, 3)} {units.PpvUnit}: {limit.Name}");

    private (double X, double Y) LogPoint(VibrationEmission emission, double distance)
    {
        var ppv = emission.PpvAt(Length.FromMetres(distance * units.MetresPerUnit));
        return (Math.Log10(distance), Math.Log10(units.Of(ppv)));
    }
}
