using System.Globalization;

namespace NoiseVib.Tests.Monitoring;

/// <summary>A small project, and readings for it.</summary>
internal static class Logs
{
    /// <summary>The rig gives 80 dBA and 0.125 in/s at the house, 100 ft away.</summary>
    public const string Project = """
        crs: local
        units: us
        site: {wkt: "POINT (0 0)"}
        receivers: [{id: House, wkt: "POINT (100 0)", use: residential, historic: yes}]
        noise: {method: fta}
        grid: {cell: 50 ft, margin: 200 ft}
        phases:
          - name: piling
            start: 2027-03-01
            end: 2027-03-31
            hours: Mon-Fri 08:00-12:00
            equipment: [{name: Rig, noise: {level: 80 dBA, at: 100 ft}, vibration: {ppv: 1 in/s, at: 25 ft, exponent: 1.5}}]

        """;

    public static Outcome Monitor(this Sandbox box, string readings, params string[] options) =>
        Sandbox.Command(["monitor", box.Project, box.Write("log.csv", readings), .. options]);

    /// <summary>A row for each hour from the start of Monday 1 March 2027, but for those with no cells.</summary>
    public static string Hourly(string header, int hours, Func<int, string> cells) =>
        $"time,{header}\n"
        + string.Concat(
            Enumerable
                .Range(0, hours)
                .Where(hour => cells(hour) is not null)
                .Select(hour => $"{new DateTime(2027, 3, 1).AddHours(hour):yyyy-MM-dd HH:mm},{cells(hour)}\n")
        );

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    public static Dictionary<string, string> Period(this Sandbox box, string date, string period) =>
        box.Csv("monitoring/noise.csv").Single(row => row["date"] == date && row["period"] == period);
}
