using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;
using NoiseVib.Cli;
using NoiseVib.Cli.Terminal;

namespace NoiseVib.Tests;

/// <summary>What a command exited with and wrote.</summary>
internal sealed record Outcome(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Out);

    public Outcome Succeeded()
    {
        Assert.True(Exit == 0, $"exit {Exit}: {Error}");
        return this;
    }

    /// <summary>Asserts exit 2, with all of some words in the message.</summary>
    public Outcome Refused(params string[] words)
    {
        Assert.True(Exit == 2, $"exit {Exit}: {Error}");
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
        return this;
    }
}

/// <summary>A folder in which a test writes a project and runs the tool on it, as a user would.</summary>
internal sealed class Sandbox : IDisposable
{
    public Sandbox(string project = null)
    {
        if (project is not null)
            Write("project.yaml", project);
    }

    /// <summary>The checkout that the tests were built from.</summary>
    public static string Repository { get; } = Path.GetFullPath("../../../..", AppContext.BaseDirectory);

    public string Folder { get; } = Directory.CreateTempSubdirectory("noisevib-").FullName;

    public string Project => PathOf("project.yaml");

    public static Outcome Command(params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        int exit = Tool.Run(args, new Screen(output, error, IsInteractive: false));
        return new Outcome(exit, output.ToString(), error.ToString());
    }

    public string PathOf(string name) => Path.Join(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public Outcome Run(params string[] options) => Command(["run", Project, .. options]);

    /// <summary>The rows of a CSV file in the results folder.</summary>
    public List<Dictionary<string, string>> Csv(string name)
    {
        using var csv = new CsvReader(new StreamReader(PathOf($"out/{name}")), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Select(row =>
                    ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value)
                ),
        ];
    }

    /// <summary>A JSON or GeoJSON file in the results folder.</summary>
    public JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(PathOf($"out/{name}")));

    /// <summary>Computes the tables, and gives one column of <c>receivers.csv</c>.</summary>
    public double[] Levels(string column = "leq_dba")
    {
        Run("--only", "tables").Succeeded();
        return [.. Csv("receivers.csv").Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
