namespace NoiseVib.Tests.Assessment;

/// <summary>A project in which receiver R is 50 ft from every machine, so that it has each one's own level.</summary>
internal sealed class Street : IDisposable
{
    public const string Week = "start: 2027-03-01, end: 2027-03-07";

    public Street(
        string phases,
        string criteria = "[]",
        string receiver = "use: residential",
        string more = "",
        string own = null
    )
    {
        Box = new Sandbox(
            $$"""
            crs: local
            units: us
            site: {wkt: "POINT (0 0)"}
            noise: {method: fta}
            criteria: {{criteria}}
            receivers: [{id: R, wkt: "POINT (50 0)", height: 2.5 m, {{receiver}}}]
            phases: [{{phases}}]
            {{more}}
            """
        );
        if (own is not null)
            Box.Write("ours.yaml", own);
        Outcome = Box.Run("--only", "tables", "--fail-on-exceedance");
    }

    public Sandbox Box { get; }

    public Outcome Outcome { get; }

    public List<Dictionary<string, string>> Receivers => Table("receivers");

    public List<Dictionary<string, string>> Exceedances => Table("exceedances");

    public static string Machine(double level, string more = "") =>
        $"{{noise: {{level: {level} dBA, at: 50 ft}}, {more}}}";

    public static string Phase(string when, params string[] machines) =>
        $"{{{when}, equipment: [{string.Join(", ", machines)}]}}";

    public List<Dictionary<string, string>> Table(string name)
    {
        Assert.True(Outcome.Exit is 0 or 3, Outcome.Error);
        return Box.Csv($"{name}.csv");
    }

    public void Dispose() => Box.Dispose();
}

internal static class Rows
{
    /// <summary>Some columns of each row, joined by bars.</summary>
    public static string[] Cells(this IEnumerable<Dictionary<string, string>> rows, params string[] columns) =>
        [.. rows.Select(row => string.Join('|', columns.Select(column => row[column])))];
}
