using System.Diagnostics;
using CsvHelper;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace NoiseVib.Tests;

/// <summary>
/// Other programs: GDAL's own tools, to make input and to read results independently, and the tool as a process.
/// </summary>
internal static class External
{
    /// <summary>The tool as it was built beside the tests, for <c>dotnet</c> to run.</summary>
    public static string Tool { get; } = Path.Join(AppContext.BaseDirectory, "NoiseVib.Cli.dll");

    public static Process Start(this Sandbox box, string program, params string[] args) =>
        Process.Start(
            new ProcessStartInfo(program, args)
            {
                WorkingDirectory = box.Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            var error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Outcome(process.ExitCode, output, error.Result);
        }
    }

    /// <summary>Runs a program in the sandbox, and gives its output. It must succeed with no warning.</summary>
    public static string Exec(this Sandbox box, string program, params string[] args)
    {
        var outcome = box.Start(program, args).Finish().Succeeded();
        Assert.Equal("", outcome.Error);
        return outcome.Out;
    }

    /// <summary>A layer's features as ogr2ogr reads them.</summary>
    public static List<(Geometry Shape, IDictionary<string, object> Fields)> Features(
        this Sandbox box,
        params string[] args
    )
    {
        string text = box.Exec("ogr2ogr", ["-f", "CSV", "-lco", "GEOMETRY=AS_WKT", "/vsistdout/", .. args]);
        using var csv = new CsvReader(new StringReader(text), System.Globalization.CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Cast<IDictionary<string, object>>()
                .Select(row => (new WKTReader().Read((string)row["WKT"]), row)),
        ];
    }

    /// <summary>A rectangle as WKT.</summary>
    public static string Box(double west, double south, double east, double north) =>
        $"POLYGON (({west} {south}, {east} {south}, {east} {north}, {west} {north}, {west} {south}))";
}
