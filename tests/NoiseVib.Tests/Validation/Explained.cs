using System.Text.Json.Nodes;

namespace NoiseVib.Tests.Validation;

/// <summary>What <c>noisevib explain --json</c> says of a project's first unnamed receiver.</summary>
internal sealed class Explained
{
    public Explained(string project)
    {
        using var box = new Sandbox(project);
        Json = Sandbox.Command("explain", box.Project, "--receiver", "R1", "--json").Json;
    }

    public JsonNode Json { get; }

    public double Total => (double)Json["total_dba"];

    public double[] Bands => Numbers(Json["bands_dba"]);

    private JsonNode LoudestPath => Json["machines"][0]["paths"][0];

    public double Measure(string name) => (double)LoudestPath["measures"][name];

    public double[] Loss(string name) => Numbers(LoudestPath["losses_db"][name]);

    public double Vibration(string name) => (double)Json["vibration"][name];

    private static double[] Numbers(JsonNode list) => [.. list.AsArray().Select(number => (double)number)];
}
