using NoiseVib.Assessment;
using NoiseVib.Gis.Results;
using NoiseVib.Grids;
using NoiseVib.Publishing.Charts;
using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Figures;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Report;

/// <summary>The report's charts. Each is null where there is nothing to draw.</summary>
internal sealed class ReportCharts(Run run, float width)
{
    /// <summary>A line runs on over a long weekend, and breaks for anything longer.</summary>
    private const int LongestBreak = 4;

    private readonly UnitSystem units = run.Study.Units;

    /// <summary>The loudest hour of each working day.</summary>
    public Page? ByDate(IEnumerable<Assessed> places)
    {
        Series[] series = [.. places.Select(place => new Series(Wording.Name(place.Premises), Steps(run.Calculation.Assessor.Daily(place)))).Where(line => line.Pieces.Count > 0)];
        if (series.Length == 0)
            return null;
        double[] days = [.. series.SelectMany(line => line.Pieces).SelectMany(piece => piece).Select(point => point.X)];
        var (first, last) = ((int)days.Min(), (int)days.Max());
        var dates = Enumerable.Range(first, last - first + 1).Select(DateOnly.FromDayNumber).ToList();
        bool isLong = dates.Count > 100;
        dates = dates.FindAll(day => isLong ? day.Day == 1 : dates.Count <= 14 || day.DayOfWeek == DayOfWeek.Monday);
        return Noise(new("Date", first - 0.02 * (last - first), last + 0.02 * (last - first),
            [.. dates.Chunk((dates.Count + 5) / 6).Select(chunk => ((double)chunk[0].DayNumber, isLong ? $"{chunk[0]:MMM yyyy}" : $"{chunk[0]:d MMM yyyy}"))]), "Loudest 1-hour Leq (dBA)", series);
    }

    /// <summary>For work with no dates.</summary>
    public Page? ByPhase(IEnumerable<Assessed> places)
    {
        var phases = run.Calculation.Phases.Where(phase => phase.HasNoise).ToList();
        Series[] series = [.. places.Select(place => new Series(Wording.Name(place.Premises), [.. phases.SelectMany((phase, i) =>
            place.In(phase)?.Noise?.Leq is { } leq && double.IsFinite(leq) ? [[(i - 0.4, leq), (i + 0.4, leq)]] : Array.Empty<(double, double)[]>())])).Where(line => line.Pieces.Count > 0)];
        return phases.Count < 2 || series.Length == 0 ? null
            : Noise(new("Phase", -0.5, phases.Count - 0.5, [.. phases.Select((phase, i) => ((double)i, new Lettering(7).Shorten(phase.Name, (width - 170) / phases.Count)))]), "Leq (dBA)", series);
    }

    /// <summary>The strongest machines, on logarithmic axes, on which each is a straight line.</summary>
    public Page? ByDistance()
    {
        var machines = run.Calculation.Phases.SelectMany(phase => phase.Machines).SelectMany(machine => machine.Vibration is { } emission ? [(machine.Name, Emission: emission)] : Array.Empty<(string Name, Equipment.VibrationEmission Emission)>())
            .GroupBy(machine => machine.Emission, machine => machine.Name).OrderByDescending(alike => alike.Key.DistanceTo(run.Study.Survey.Ppv).Metres).Take(LineChart.MostSeries).ToList();
        if (machines.Count == 0)
            return null;
        var limits = run.Study.Rules.Where(rule => rule.Measure == Criteria.Measure.Ppv).OrderByDescending(rule => rule.IsDamage)
            .SelectMany(rule => rule.Cases().Select(found => (Level: rule.InUnits(found.Value, units), Name: $"{rule.Set} {found.Label}".Trim())))
            .Prepend((Level: units.Of(run.Study.Survey.Ppv), Name: "survey limit")).DistinctBy(limit => Math.Round(limit.Level, 6)).Take(5).ToList();
        var (near, far) = units == UnitSystem.Us ? (5.0, 1000.0) : (2, 300);
        far = Math.Max(far, 3 * units.Of(machines[0].Key.DistanceTo(run.Study.Survey.Ppv)));
        (double X, double Y) Point(Equipment.VibrationEmission emission, double distance) => (Math.Log10(distance), Math.Log10(units.Of(emission.PpvAt(Length.FromMetres(distance * units.MetresPerUnit)))));
        double top = Math.Max(machines.Max(machine => Point(machine.Key, near).Y), Math.Log10(1.6 * limits.Max(limit => limit.Level)));
        return LineChart.Draw(width, run.Project.Theme, Logarithmic($"Distance ({units.LengthUnit})", Math.Log10(near), Math.Log10(far)),
            Logarithmic($"PPV ({units.PpvUnit})", Math.Log10(limits.Min(limit => limit.Level) / 15), Math.Min(top, Math.Log10(8 * limits.Max(limit => limit.Level)))),
            [.. machines.Select(machine => new Series(string.Join(", ", machine.Distinct()), [[Point(machine.Key, near), Point(machine.Key, far)]]))],
            [.. limits.Select(limit => (Math.Log10(limit.Level), $"{UnitSystem.Significant(limit.Level, 3)} {units.PpvUnit}: {limit.Name}"))]);
    }

    private static Axis Logarithmic(string name, double from, double to) => new(name, from, to,
    [
        .. Enumerable.Range(-6, 14).SelectMany(power => ((double[])[1, 2, 5]).Select(step => step * Math.Pow(10, power)))
            .Select(value => (At: Math.Log10(value), $"{value:#,0.######}")).Where(tick => tick.At >= from - 1e-9 && tick.At <= to + 1e-9),
    ]);

    private static List<(double X, double Y)[]> Steps(IEnumerable<(DateOnly Day, double Leq)> days)
    {
        var pieces = new List<List<(double X, double Y)>>();
        foreach (var (day, leq) in days.Where(day => double.IsFinite(day.Leq)))
        {
            if (pieces.Count == 0 || day.DayNumber - pieces[^1][^1].X > LongestBreak)
                pieces.Add([]);
            else
                pieces[^1].Add((day.DayNumber, pieces[^1][^1].Y));
            pieces[^1].AddRange([(day.DayNumber, leq), (day.DayNumber + 1, leq)]);
        }
        return pieces.ConvertAll(piece => piece.ToArray());
    }

    private Page Noise(Axis across, string name, Series[] series)
    {
        var limits = LimitLines.Of(run, run.Calculation.Phases, Metric.Leq, mustHoldInEach: false);
        double[] levels = [.. series.SelectMany(line => line.Pieces).SelectMany(piece => piece).Select(point => point.Y), .. limits.Select(limit => limit.Level)];
        var (low, high) = ((int)Math.Floor(levels.Min() / 5 - 0.3), (int)Math.Ceiling(levels.Max() / 5 + 0.5));
        return LineChart.Draw(width, run.Project.Theme, across, new(name, 5 * low, 5 * high, [.. Enumerable.Range(low, high - low + 1).Where(step => high - low < 14 || step % 2 == 0).Select(step => (5.0 * step, $"{5 * step}"))]),
            series, [.. limits.Select(limit => (limit.Level, $"{limit.Level:0.#} dBA: {limit.Name}"))]);
    }
}
