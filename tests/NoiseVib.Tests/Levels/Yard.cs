using System.Globalization;

namespace NoiseVib.Tests.Levels;

/// <summary>A small metric project on open, hard ground, run for its tables.</summary>
internal sealed class Yard : IDisposable
{
    public const string Square = "0 0, 60 0, 60 60, 0 60, 0 0";

    public Yard(string project, string parts = "tables")
    {
        Box = new Sandbox($"crs: local\nunits: metric\n{project}");
        Outcome = Box.Run("--only", parts).Succeeded();
    }

    public Sandbox Box { get; }

    public Outcome Outcome { get; }

    /// <summary>A machine of 110 dBA, 1.5 m high, at a WKT location or else all over the site.</summary>
    public static string Saw(string wkt = null, string more = "name: Saw") =>
        $"{{noise: {{power: 110 dBA}}, height: 1.5, {more}{(wkt is null ? "" : $", location: {{wkt: \"{wkt}\"}}")}}}";

    public static string Phase(params string[] machines) =>
        $"phases: [{{name: work, hours: Mon-Fri 08:00-17:00, equipment: [{string.Join(", ", machines)}]}}]\n";

    public static string Site(string ring = Square) => $"site: {{wkt: \"POLYGON (({ring}))\"}}\n";

    public static string Hoarding(string line = Square, double height = 4) =>
        $"barriers: {{wkt: \"LINESTRING ({line})\", height: {height}}}\n";

    public static string Receivers(params IEnumerable<string> points) =>
        "receivers: "
        + $"[{string.Join(", ", points.Select(point => $"{{wkt: \"POINT ({point})\", use: residential}}"))}]\n";

    /// <summary>Leq, worst-position Leq and Lmax of each receiver in turn.</summary>
    public static double[] NoiseOf(string project)
    {
        using var yard = new Yard(project);
        return yard.Noise();
    }

    public static void AssertWithin(double decibels, double[] expected, double[] actual)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= decibels);
    }

    public double[] Noise(string file = "receivers.csv") =>
        [
            .. Box.Csv(file)
                .SelectMany(row => new[] { row["leq_dba"], row["leq_worst_dba"], row["lmax_dba"] })
                .Select(Number),
        ];

    public double[] Column(string name, string file = "receivers.csv") =>
        [.. Box.Csv(file).Select(row => Number(row[name]))];

    public void Dispose() => Box.Dispose();

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
